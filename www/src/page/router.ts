import type { Connection } from "../client/connection.js";
import type { SavedDocument } from "./document.js";
import { EXAMPLES, type Example } from "./examples.js";
import { notifyRefusal, withdraw } from "./notices.js";
import { readSetting } from "./storage.js";
import { blankWork, LONGEST_NAME, SHARED, UNTITLED, workOf } from "./work.js";
import type { Opening, Workspace } from "./workspace.js";

/** What a history entry shows. An entry without one has a link in its address, or nothing. */
interface Place {
  document?: string | undefined;
  example?: string;
}

/** Keeps the address and the tab's history in step with the workspace. */
export class Router {
  /** Called when a link's language is unclear. */
  onUnclear = (): void => {};
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  #visit = 0;

  constructor(workspace: Workspace, connection: Connection) {
    this.#workspace = workspace;
    this.#connection = connection;
    addEventListener("popstate", () => this.restore());
    workspace.observe({
      stored: (id) => {
        // An edited link is no longer that link. Browsers ration these calls, hence the test.
        if (history.state?.document !== id || location.hash) history.replaceState({ document: id }, "", siteAddress());
      },
    });
  }

  /** In order: what this history entry showed, a link, the last saved work, the first example. */
  async restore(): Promise<void> {
    const visit = ++this.#visit;
    const place: Place = history.state ?? {};
    const { shelf } = this.#workspace;
    withdraw();
    const saved = place.document && shelf.get(place.document);
    const example = EXAMPLES.find(({ file }) => file === place.example);
    if (saved || example) return this.#workspace.open(saved || opening(example));
    const link = location.hash.length > 1 ? await this.#readLink(location.hash) : undefined;
    if (visit !== this.#visit) return;
    if (link) {
      this.#workspace.open(link);
      if (link.isUnclear) this.onUnclear();
    } else if (visit === 1 || !location.hash) {
      const last = shelf.get(readSetting("last") ?? "") ?? shelf.list()[0];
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

  /** It is saved at its first edit. */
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

  /** As a new document. */
  async showLink(address: string): Promise<void> {
    const link = await this.#readLink(address);
    if (link) this.showNew(link);
  }

  #go(place: Place, shown: Opening): void {
    this.#visit++;
    withdraw();
    history.pushState(place, "", siteAddress());
    this.#workspace.open(shown);
  }

  async #readLink(address: string): Promise<(Opening & { isUnclear: boolean }) | undefined> {
    try {
      const link = await this.#connection.call("decodeLink", address);
      if (!link) return undefined;
      const name = link.name.slice(0, LONGEST_NAME) || SHARED;
      const work = workOf(link, this.#workspace.work.language);
      return { name, work, step: link.step, isLink: true, isUnclear: !link.language };
    } catch (error) {
      return notifyRefusal(error);
    }
  }
}

function opening(example: Example | undefined): Opening {
  if (!example) throw new Error("examples/index.json is empty");
  return { name: example.title, work: example.work, note: example.note };
}

export function siteAddress(): string {
  return location.origin + location.pathname;
}
