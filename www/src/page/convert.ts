import type { Language } from "../api/types.js";
import { coalesce } from "../client/coalesce.js";
import type { Connection } from "../client/connection.js";
import { button } from "../views/buttons.js";
import { h, sentence, setChildren, withCode } from "../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../views/languages.js";
import { describeProblem } from "../views/problems.js";
import { openDialog } from "./dialog.js";
import type { Router } from "./router.js";
import { blankWork } from "./work.js";
import type { Workspace } from "./workspace.js";

const MOST_NOTES = 200;

/** Shows the machine in another language, and opens that as a new document. */
export function showConvert(workspace: Workspace, router: Router, connection: Connection, to?: Language): void {
  const { name, work } = workspace;
  const options = LANGUAGE_IDS.filter((id) => id !== work.language).map((id) =>
    h("option", { value: id, selected: id === to }, LANGUAGES[id].name),
  );
  const target = h("select", { onchange: () => update() }, ...options);
  const padding = h("input", { type: "number", min: 0, max: 1e7, placeholder: "1000", oninput: () => update() });
  const paddingLabel = h("label", { class: "check" }, "Blanks at each end", padding);
  const text = h("textarea", { readonly: true, rows: 12, wrap: "off", "aria-label": "Converted program" });
  const notes = h("ul", { class: "notes", "aria-label": "Notes", "aria-live": "polite" });
  const accept = button("Open as a new document", () => {}, "primary");
  accept.disabled = true;
  const update = coalesce(async () => {
    const language = target.value as Language;
    paddingLabel.hidden = language !== "turinglang";
    accept.disabled = true;
    const cells = padding.value && padding.validity.valid ? padding.valueAsNumber : undefined;
    const { source, input, diagnostics, notes: remarks } = await connection.call("convert", work, language, cells);
    const errors = diagnostics
      .filter(({ severity }) => severity === "error")
      .map((error) => h("li", { class: "error" }, ...withCode(`Cannot convert. ${describeProblem(error)}`)));
    const shown =
      remarks.length > MOST_NOTES
        ? [...remarks.slice(0, MOST_NOTES), `and ${remarks.length - MOST_NOTES} more`]
        : remarks;
    setChildren(notes, [...errors, ...shown.map((note) => h("li", {}, ...withCode(sentence(note))))]);
    text.value = source ?? "";
    text.hidden = accept.disabled = source === undefined;
    accept.onclick = () => {
      dialog.close();
      router.showNew({
        name: `${name} in ${LANGUAGES[language].name}`,
        work: { ...blankWork(language), source: source ?? "", input: input ?? null, speed: work.speed },
      });
    };
  });
  const dialog = openDialog(
    "Convert",
    h("div", { class: "row wrap" }, h("label", { class: "check" }, "Convert to", target), paddingLabel),
    text,
    notes,
    h("div", { class: "row end" }, accept),
  );
  update();
}
