// The dialogs that list examples and saved documents.
import { button, iconButton } from "../views/buttons.js";
import { h, setChildren, setText } from "../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../views/languages.js";
import { download } from "../views/transfer.js";
import { importBackup, writeBackup } from "./backup.js";
import { openDialog } from "./dialog.js";
import type { SavedDocument } from "./document.js";
import { EXAMPLES } from "./examples.js";
import { askToPersist } from "./persistence.js";
import type { Router } from "./router.js";
import type { Workspace } from "./workspace.js";

const NOT_KEPT =
  "This browser would not promise to keep them. It may delete them when space runs short, and Safari does after seven days without a visit. Export them now and then.";

export function choice(title: string, detail: string, choose: () => void): HTMLElement {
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
    return (
      choices.length > 0 &&
      h("section", {}, h("h3", {}, LANGUAGES[language].name), h("div", { class: "choices" }, ...choices))
    );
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
  const about = h("p", { class: "about" });
  const warning = h("p", { class: "callout warning", hidden: true }, NOT_KEPT);
  const outcome = h("p", { class: "about", role: "status" });
  const exportAll = button("Export all", () =>
    download(
      `turingdeck-${new Date().toISOString().slice(0, 10)}.json`,
      writeBackup(workspace.documentStore),
      "application/json",
    ),
  );
  const draw = (): void => {
    const documents = workspace.documentStore.list();
    setChildren(list, documents.map(row));
    setText(
      about,
      documents.length > 0
        ? "Saved in this browser as you type."
        : "None yet. Whatever you edit is saved here, in this browser, as you type.",
    );
    exportAll.disabled = documents.length === 0;
    if (documents.length > 0) askToPersist().then((isKept) => warning.toggleAttribute("hidden", isKept));
  };
  const importFile = async (): Promise<void> => {
    const [file] = picker.files ?? [];
    if (!file) return;
    const { message, isComplete } = await importBackup(workspace.documentStore, file);
    picker.value = "";
    setChildren(outcome, [h("span", { class: !isComplete && "fault" }, message)]);
    draw();
  };
  const picker = h("input", { type: "file", accept: ".json,application/json", hidden: true, onchange: importFile });
  draw();
  const tools = h(
    "div",
    { class: "row" },
    exportAll,
    button("Import", () => picker.click()),
    picker,
  );
  openDialog("Documents", about, warning, tools, outcome, list).classList.add("narrow");
}
