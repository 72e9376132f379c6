import type { Language } from "../api/types.js";
import { LANGUAGES, type Setting } from "../views/languages.js";
import { isSameJob, NO_SETTINGS } from "../worker/program-text.js";
import type { Work } from "../worker/protocol.js";
import { changesBetween, newId, type SavedDocument } from "./document.js";
import { notify, withdraw } from "./notices.js";
import { DocumentStore, writeSetting } from "./storage.js";
import { MOST_TESTS } from "./tests/kinds.js";
import { asEditorText, UNTITLED } from "./work.js";

const FAILURES = {
  full: "The browser's storage is full, so this work is not saved. Delete some documents, or download it.",
  blocked: "The browser blocks storage, so this work lasts only while this tab is open. Download it, or share a link.",
};

/**
 * The fields whose changes are too minor to create a document. Changing one neither saves a draft nor counts as a
 * conflict with another tab.
 */
const INCIDENTAL: string[] = ["speed", "breakpoints"];

export interface Opening {
  name: string;
  work: Work;
  /** An example's note, which tells the user what to watch for. */
  note?: string;
  step?: bigint;
  isLink?: boolean;
  /** Set when a preview of this work is already on screen, and the user may be in the middle of using it. */
  followsPreview?: boolean;
}

export interface Observer {
  opened?(opening: Opening): void;
  changed?(change: Partial<Work>): void;
  /**
   * This is called when the open work is saved or deleted. `id` is the document's id, or `undefined` if the work is now
   * an unsaved draft.
   */
  stored?(id: string | undefined): void;
}

/**
 * Holds the program, settings and tests that are open in this tab. An example or a link opens as a draft, which is
 * saved as a document at its first edit.
 */
export class Workspace {
  readonly documentStore = new DocumentStore();
  readonly #observers: Observer[] = [];
  #name = "";
  #work: Work;
  /** The document as this tab last read or wrote it. */
  #saved: SavedDocument | undefined;
  /** The fields of the work, and perhaps "name", that were edited in this tab since the document was opened. */
  readonly #editedHere = new Set<string>();

  constructor(work: Work) {
    this.#work = work;
    addEventListener("storage", () => this.#catchUp());
    addEventListener("beforeunload", (event) => {
      if (this.documentStore.hasUnstored) event.preventDefault();
    });
  }

  get name(): string {
    return this.#name;
  }

  get work(): Work {
    return this.#work;
  }

  get id(): string | undefined {
    return this.#saved?.id;
  }

  observe(observer: Observer): void {
    this.#observers.push(observer);
  }

  open(opening: Opening | SavedDocument): void {
    this.#saved = "id" in opening ? opening : undefined;
    this.#editedHere.clear();
    this.#name = opening.name;
    this.#work = { ...opening.work, source: asEditorText(opening.work.source) };
    if (this.#saved) writeSetting("last", this.#saved.id);
    for (const observer of this.#observers) observer.opened?.({ ...opening, work: this.#work });
  }

  /** Replaces the preview of a link with the fully decoded link, but keeps every field that the user has changed. */
  completePreview(preview: Work, link: Opening): void {
    const changed = Object.entries(this.#work).filter(([key, value]) => value !== preview[key as keyof Work]);
    const decoded = { ...link.work, source: asEditorText(link.work.source) };
    const tests = [...decoded.tests, ...this.#work.tests].slice(0, MOST_TESTS);
    this.#work = { ...decoded, ...Object.fromEntries(changed), tests };
    if (this.#saved) this.save();
    const step = (isSameJob(decoded, this.#work) && link.step) || 0n;
    const opening = { ...link, name: this.#name, work: this.#work, step, followsPreview: true };
    for (const observer of this.#observers) observer.opened?.(opening);
  }

  change(change: Partial<Work>): void {
    this.#work = { ...this.#work, ...change };
    const edited = Object.keys(change).filter((key) => !INCIDENTAL.includes(key));
    for (const key of edited) this.#editedHere.add(key);
    if (this.#saved || edited.length > 0) this.save();
    for (const observer of this.#observers) observer.changed?.(change);
  }

  /** Changes the language, and clears the settings that it does not take, since the toolbar hides their controls. */
  changeLanguage(language: Language): void {
    const { settings } = LANGUAGES[language];
    const cleared = Object.entries(NO_SETTINGS).filter(([setting]) => !settings.includes(setting as Setting));
    this.change({ language, ...Object.fromEntries(cleared) });
  }

  rename(name: string): void {
    this.#name = name;
    this.#editedHere.add("name");
    this.save();
  }

  save(): void {
    writeSetting("last", this.#store());
  }

  /**
   * Writes the work to storage, as a new document if it is a draft or conflicts with another tab. Returns the
   * document's id.
   */
  #store(): string {
    if (!this.#mergeOtherTab()) {
      this.#saved = undefined;
      notify("info", "Another tab changed this document, so this tab's version is kept as a separate one.");
    }
    if (!this.#saved) {
      this.#name = this.#unusedName(this.#name.trim() || UNTITLED);
      // A new document's text counts as edited in this tab even if it was not typed, as with an opened file.
      this.#editedHere.add("source");
    }
    const id = this.#saved?.id ?? newId();
    const updated = Math.max(Date.now(), (this.#saved?.updated ?? 0) + 1);
    this.#saved = { id, name: this.#name, updated, work: this.#work };
    const failure = this.documentStore.put(this.#saved);
    if (failure) notify("error", FAILURES[failure], "storage");
    else withdraw("storage");
    for (const observer of this.#observers) observer.stored?.(id);
    return id;
  }

  /**
   * Deletes a document, and returns a function that restores it. If the document is open, it stays in the editor as a
   * draft.
   */
  remove(document: SavedDocument): () => void {
    const wasOpen = document.id === this.id;
    this.documentStore.remove(document.id);
    if (wasOpen) this.#attach(undefined);
    return () => {
      this.documentStore.put(document);
      if (wasOpen) this.#attach(document);
    };
  }

  #attach(document: SavedDocument | undefined): void {
    this.#saved = document;
    for (const observer of this.#observers) observer.stored?.(document?.id);
  }

  /** Responds to another tab's write to storage, which may have changed or deleted the open document. */
  #catchUp(): void {
    const stored = this.#saved && this.documentStore.get(this.#saved.id);
    if (this.#saved && !stored) {
      this.#attach(undefined);
      notify("info", "Another tab deleted this document. It is still here, and an edit saves it again.");
    } else if (!this.#mergeOtherTab()) {
      this.#store();
    }
  }

  /**
   * Takes over the changes that another tab has saved to the open document. Returns false, and takes
   * none, if that tab changed a field that was also edited here: one of the two edits would be lost.
   */
  #mergeOtherTab(): boolean {
    const [known, stored] = [this.#saved, this.#saved && this.documentStore.get(this.#saved.id)];
    if (!known || !stored || stored.updated === known.updated) return true;
    const [change, isRenamed] = [changesBetween(known, stored), stored.name !== known.name];
    if ([...Object.keys(change), ...(isRenamed ? ["name"] : [])].some((key) => this.#editedHere.has(key))) return false;
    this.#work = { ...this.#work, ...change };
    if (isRenamed) this.#name = stored.name;
    this.#attach(stored);
    // A changed program is announced as `opened`, because the editor replaces its text only on that event.
    for (const observer of this.#observers) {
      if ("source" in change) observer.opened?.({ name: this.#name, work: this.#work });
      else observer.changed?.(change);
    }
    return true;
  }

  #unusedName(wanted: string): string {
    const taken = new Set(this.documentStore.list().map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
    return name;
  }
}
