import { type Connection, Unanswered } from "../client/connection.js";
import { h, sentence } from "../views/dom.js";
import { LANGUAGES } from "../views/languages.js";
import { bytesOf, download } from "../views/transfer.js";
import { importBackup, isBackup } from "./backup.js";
import { notify } from "./notices.js";
import type { Router } from "./router.js";
import { linkInWebPage } from "./share/web-page.js";
import { blankWork, workOf } from "./work.js";
import type { Opening, Workspace } from "./workspace.js";

const MOST_REFUSALS = 5;
const FOR_A_CLASS = "To check them all against one table, use the command `turingdeck test`.";

export function downloadProgram({ name, work }: Opening): void {
  download(`${name || "machine"}.${LANGUAGES[work.language].extension}`, work.source);
}

/** Opens the files that the user chooses in the file picker or drops on the page. */
export class Files {
  /** This callback runs when the language of an opened file cannot be detected. */
  onUnclear = (): void => {};
  /** This callback receives an opened .csv or .tsv file, which is a table of tests. */
  onTable = (_: File): void => {};
  readonly picker: HTMLInputElement = h("input", {
    type: "file",
    hidden: true,
    multiple: true,
    onchange: () => this.#openAll(this.picker.files),
  });
  readonly #workspace: Workspace;
  readonly #router: Router;
  readonly #connection: Connection;

  constructor(workspace: Workspace, router: Router, connection: Connection) {
    this.#workspace = workspace;
    this.#router = router;
    this.#connection = connection;
    // Drops are handled in the capture phase. Otherwise the editor would insert the file's text into the open document.
    for (const type of ["dragover", "drop"] as const) {
      const take = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        if (type === "drop") this.#openAll(event.dataTransfer.files);
      };
      addEventListener(type, take, { capture: true });
    }
  }

  async #openAll(list: FileList | null): Promise<void> {
    const files = [...(list ?? [])];
    this.picker.value = "";
    const refusals: string[] = [];
    // Counting reads every stored document, so it is skipped when only one file is opened.
    const countDocuments = (): number => (files.length > 1 ? this.#workspace.documentStore.list().length : 0);
    const before = countDocuments();
    for (const file of files) {
      await this.#open(file).catch((error: Error) => {
        if (!(error instanceof Unanswered)) refusals.push(`Cannot open ${file.name}. ${sentence(error.message)}`);
      });
    }
    // Errors are shown only after all the files are open, because opening a document removes the current notice.
    const more = refusals.length > MOST_REFUSALS ? ` ${refusals.length - MOST_REFUSALS} more were refused.` : "";
    if (refusals.length > 0) notify("error", refusals.slice(0, MOST_REFUSALS).join(" ") + more);
    const added = countDocuments() - before;
    if (added > 1) notify("info", `${added} files are now under Documents. ${FOR_A_CLASS}`, "files");
  }

  async #open(file: File): Promise<void> {
    if (/\.[ct]sv$/i.test(file.name)) return this.onTable(file);
    if (isBackup(await file.slice(0, 200).text())) {
      const { message, isComplete } = await importBackup(this.#workspace.documentStore, file);
      return notify(isComplete ? "info" : "error", isComplete ? `${message} They are under Documents.` : message);
    }
    const source = await this.#connection.call("decode", await bytesOf(file));
    const link = linkInWebPage(source);
    if (link) return this.#router.showLink(link);
    const name = file.name.replace(/(?<=.)\.[^.]*$/, "");
    const saved = await this.#connection.call("unpackSaveFile", source);
    if (saved) return this.#router.showNew({ name, work: workOf(saved, this.#workspace.work.language) });
    const { language } = await this.#connection.call("detect", source, file.name);
    this.#router.showNew({ name, work: { ...blankWork(language ?? this.#workspace.work.language), source } });
    if (!language) this.onUnclear();
  }
}
