import type { Language } from "../../api/types.js";
import { plural } from "../../views/counts.js";
import { h, setText } from "../../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../../views/languages.js";
import type { Workspace } from "../workspace.js";

/** The language, its options and the program's size. */
export function editorToolbar(workspace: Workspace): HTMLElement {
  const options = LANGUAGE_IDS.map((id) => h("option", { value: id }, LANGUAGES[id].name));
  const language: HTMLSelectElement = h(
    "select",
    { "aria-label": "Language", onchange: () => workspace.change({ language: language.value as Language }) },
    ...options,
  );
  const spaces: HTMLInputElement = h("input", {
    type: "checkbox",
    onchange: () => workspace.change({ config: spaces.checked ? "w" : "" }),
  });
  const spacesLabel = h("label", { class: "aside check", title: "tur's option w" }, spaces, "Spaces are units");
  const size = h("span", { class: "aside size" });
  const draw = (): void => {
    const { work } = workspace;
    language.value = work.language;
    spaces.checked = work.config.includes("w");
    spacesLabel.hidden = !LANGUAGES[work.language].settings.includes("config");
    const bytes = new TextEncoder().encode(work.source).length;
    const characters = bytes === work.source.length ? "" : `${plural([...work.source].length, "character")}, `;
    setText(size, characters + plural(bytes, "byte"));
  };
  workspace.observe({ opened: draw, changed: draw });
  return h("div", { class: "toolbar" }, language, spacesLabel, size);
}
