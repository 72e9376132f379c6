import { type Connection, DownloadFailed } from "../client/connection.js";
import { previewLink } from "../client/link-preview.js";
import { LatestTask } from "../worker/latest-task.js";
import type { Link } from "../worker/protocol.js";
import type { SavedDocument } from "./document.js";
import { EXAMPLES, type Example } from "./examples.js";
import { notifyRefusal, withdraw } from "./notices.js";
import { readSetting } from "./storage.js";
import { blankWork, LONGEST_NAME, SHARED, UNTITLED, workOf, workOfPreview } from "./work.js";
import type { Opening, Workspace } from "./workspace.js";

/**
 * The state of a browser history entry, which names the document or example that it shows. An entry with neither shows
 * the link in its address, if it has one.
 */
interface Place {
  document?: string | undefined;
  example?: string;
}

/** Keeps the address bar and the tab's history in step with the open document. */
export class Router {
  /** This callback runs when the language of an opened link cannot be detected. */
  onUnclear = (): void => {};
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #navigation = new LatestTask();

  constructor(workspace: Workspace, connection: Connection) {
    this.#workspace = workspace;
    this.#connection = connection;
    addEventListener("popstate", () => this.restore({ isFirst: false }));
    workspace.observe({
      stored: (id) => {
        // Once a link is saved as a document, the history entry names the document instead. Browsers limit how often
        // `replaceState` can be called, so it is called only if something differs.
        if (history.state?.document !== id || location.hash) history.replaceState({ document: id }, "", siteAddress());
      },
    });
  }

  /** Opens the first of these that exists: what this history entry showed, a link, the last saved work, the first example. */
  async restore({ isFirst }: { isFirst: boolean }): Promise<void> {
    const signal = this.#navigation.start();
    const place: Place = history.state ?? {};
    const { documentStore } = this.#workspace;
    withdraw();
    const saved = place.document && documentStore.get(place.document);
    const example = EXAMPLES.find(({ file }) => file === place.example);
    if (saved || example) return this.#workspace.open(saved || opening(example));
    const isOpen = location.hash.length > 1 && (await this.#openLink(location.hash, isFirst, signal));
    if (!isOpen && !signal.aborted && (isFirst || !location.hash)) {
      const last = documentStore.get(readSetting("last") ?? "") ?? documentStore.list()[0];
      this.#workspace.open(last ?? opening(EXAMPLES[0]));
      if (!location.hash) history.replaceState(last ? { document: last.id } : { example: EXAMPLES[0]?.file }, "");
    }
  }

  showExample(example: Example): void {
    this.#go({ example: example.file }, opening(example));
  }

  showDocument(saved: SavedDocument): void {
    this.#go({ document: saved.id }, saved);
  }

  /** Opens work as a draft, which is not saved until its first edit. */
  showDraft(draft: Opening): void {
    this.#go({}, draft);
  }

  showBlank(): void {
    this.showDraft({ name: UNTITLED, work: blankWork(this.#workspace.work.language) });
  }

  showNew(draft: Opening): void {
    this.#go({}, draft);
    this.#workspace.save();
  }

  /** Opens a permalink and saves it as a new document. */
  async showLink(address: string): Promise<void> {
    const link = await this.#connection.call("decodeLink", address).catch(notifyRefusal);
    if (link) this.showNew(this.#openingOf(link));
  }

  #go(place: Place, shown: Opening): void {
    this.#navigation.cancel();
    withdraw();
    history.pushState(place, "", siteAddress());
    this.#workspace.open(shown);
  }

  /**
   * Opens a link, and returns whether anything is now open. Decoding needs the wasm, so when the page
   * first loads, the link's program is shown as a preview that can be edited during the download.
   */
  async #openLink(address: string, isFirst: boolean, signal: AbortSignal): Promise<boolean> {
    const [workspace, connection] = [this.#workspace, this.#connection];
    const preview = isFirst ? await previewLink(address) : undefined;
    if (signal.aborted) return false;
    const decode = (): Promise<Link | undefined> => connection.call("decodeLink", address);
    // This call is sent before the preview opens, so that the link is complete before the worker runs anything.
    const decoding = decode().catch((error) =>
      preview && error instanceof DownloadFailed ? connection.ready.then(decode) : Promise.reject(error),
    );
    if (preview) workspace.open({ name: nameOf(preview), work: workOfPreview(preview, workspace.work.language) });
    const shown = workspace.work;
    const link = await decoding.catch(notifyRefusal);
    if (signal.aborted) return false;
    // A preview that the user has edited has become a document, and stays open even if the link is damaged.
    if (!link) return preview !== undefined && workspace.id !== undefined;
    if (preview) workspace.completePreview(shown, this.#openingOf(link));
    else workspace.open(this.#openingOf(link));
    if (!link.language) this.onUnclear();
    return true;
  }

  #openingOf(link: Link): Opening {
    return { name: nameOf(link), work: workOf(link, this.#workspace.work.language), step: link.step, isLink: true };
  }
}

function nameOf({ name }: { name?: string }): string {
  return name?.slice(0, LONGEST_NAME) || SHARED;
}

function opening(example: Example | undefined): Opening {
  if (!example) throw new Error("examples/index.json is empty");
  return { name: example.title, work: example.work, note: example.note };
}

export function siteAddress(): string {
  return location.origin + location.pathname;
}
