// The dialogs that list examples and saved documents.
import { button, iconButton } from "../views/buttons.js";
import { h, setChildren } from "../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../views/languages.js";
import { openDialog } from "./dialog.js";
import type { SavedDocument } from "./document.js";
import { EXAMPLES } from "./examples.js";
import type { Router } from "./router.js";
import type { Workspace } from "./workspace.js";

function choice(title: string, detail: string, choose: () => void): HTMLElement {
  const onclick = (): void => {
    element.closest("dialog")?.close();
    choose();
  };
  const element = h(
    "button",
    { type: "button", class: "choice", onclick },
    h("strong", {}, title),
    " ",
    h("span", {}, detail),
  );
  return element;
}

export function showExamples(router: Router): void {
  const sections = LANGUAGE_IDS.map((language) => {
    const examples = EXAMPLES.filter(({ work }) => work.language === language);
    const choices = examples.map((example) => choice(example.title, example.note, () => router.showExample(example)));
    return h("section", {}, h("h3", {}, LANGUAGES[language].name), h("div", { class: "choices" }, ...choices));
  });
  openDialog("Examples", ...sections);
}

export function showDocuments(workspace: Workspace, router: Router): void {
  const list = h("ul", { class: "documents" });
  const row = (saved: SavedDocument): HTMLElement => {
    const when = new Date(saved.updated).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const detail = `${LANGUAGES[saved.work.language].name} · ${when}${saved.id === workspace.id ? " · open" : ""}`;
    const item = h(
      "li",
      {},
      choice(saved.name || "Untitled", detail, () => router.showDocument(saved)),
    );
    const remove = (): void => {
      const restore = workspace.remove(saved);
      const undo = button("Undo", () => {
        restore();
        item.replaceWith(row(saved));
      });
      setChildren(item, [h("span", { class: "deleted" }, `Deleted ${saved.name}`), undo]);
      undo.focus();
    };
    item.append(iconButton("close", `Delete ${saved.name}`, remove));
    return item;
  };
  setChildren(list, workspace.shelf.list().map(row));
  const about =
    list.children.length > 0
      ? "Saved in this browser as you type."
      : "None yet. Whatever you edit is saved here, in this browser, as you type.";
  openDialog("Documents", h("p", { class: "about" }, about), list).classList.add("narrow");
}
