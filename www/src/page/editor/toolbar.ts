import type { Language } from "../../api/types.js";
import { plural } from "../../views/counts.js";
import { h, setText, VERBATIM } from "../../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES, type Setting } from "../../views/languages.js";
import type { Workspace } from "../workspace.js";

/** Returns the editor's toolbar, with the choice of language, its settings, the program's size and some buttons. */
export function editorToolbar(workspace: Workspace, ...buttons: HTMLElement[]): HTMLElement {
  const options = LANGUAGE_IDS.map((id) => h("option", { value: id }, LANGUAGES[id].name));
  const language: HTMLSelectElement = h(
    "select",
    { "aria-label": "Language", onchange: () => workspace.changeLanguage(language.value as Language) },
    ...options,
  );
  const checkbox = (changed: (isChecked: boolean) => void): HTMLInputElement => {
    const box: HTMLInputElement = h("input", { type: "checkbox", onchange: () => changed(box.checked) });
    return box;
  };
  const spaces = checkbox((isChecked) => workspace.change({ config: isChecked ? "w" : "" }));
  const oneWay = checkbox((oneWay) => workspace.change({ oneWay }));
  const choice = checkbox((nondeterministic) => workspace.change({ nondeterministic }));
  const start: HTMLInputElement = h("input", {
    placeholder: "0",
    ...VERBATIM,
    oninput: () => workspace.change({ start: start.value.trim() }),
  });
  const label = (title: string, ...content: (Node | string)[]): HTMLElement =>
    h("label", { class: "aside check", title }, ...content);
  const settings: Record<Setting, HTMLElement> = {
    config: label("tur's option w", spaces, "Spaces are units"),
    start: label("The state in which the run begins", "Start state", start),
    oneWay: label("The tape ends at the input's first cell", oneWay, "One-way tape"),
    nondeterministic: label("Rules for the same state and symbol are alternatives", choice, "Nondeterministic"),
  };
  const size = h("span", { class: "aside size" });
  const draw = (): void => {
    const { work } = workspace;
    language.value = work.language;
    spaces.checked = work.config.includes("w");
    oneWay.checked = work.oneWay;
    choice.checked = work.nondeterministic;
    if (start.value.trim() !== work.start) start.value = work.start;
    for (const [setting, control] of Object.entries(settings))
      control.hidden = !LANGUAGES[work.language].settings.includes(setting as Setting);
    const bytes = new TextEncoder().encode(work.source).length;
    const characters = bytes === work.source.length ? "" : `${plural([...work.source].length, "character")}, `;
    setText(size, characters + plural(bytes, "byte"));
  };
  workspace.observe({ opened: draw, changed: draw });
  return h(
    "div",
    { class: "toolbar" },
    language,
    h("div", { class: "settings" }, ...Object.values(settings)),
    h("div", { class: "end" }, size, ...buttons),
  );
}
