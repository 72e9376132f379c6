// Keeps documents and settings in `localStorage`, each under its own key. docs/formats.md describes the format.

import { fromRecord, type SavedDocument, toRecord } from "./document.js";

const DOCUMENT_PREFIX = "turingdeck:document:";

type Setting = "last" | "theme" | "address" | "panes";

export function readSetting(name: Setting): string | undefined {
  return read(`turingdeck:${name}`);
}

export function writeSetting(name: Setting, value: string): void {
  write(`turingdeck:${name}`, value);
}

function read(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value. Returns the reason if that failed, and `undefined` if it worked. */
function write(key: string, value: string): "full" | "blocked" | undefined {
  try {
    localStorage.setItem(key, value);
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/** Parses a stored document. Returns `undefined` if it is damaged or from a newer release, and leaves it in storage. */
function parse(id: string, text: string | undefined): SavedDocument | undefined {
  try {
    return fromRecord(id, JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

export class DocumentStore {
  /**
   * The documents that the browser refused to store. They are kept in memory, so that they last until the tab closes.
   */
  readonly #unstored = new Map<string, SavedDocument>();

  get hasUnstored(): boolean {
    return this.#unstored.size > 0;
  }

  isUnstored(id: string): boolean {
    return this.#unstored.has(id);
  }

  get(id: string): SavedDocument | undefined {
    return this.#unstored.get(id) ?? parse(id, read(DOCUMENT_PREFIX + id));
  }

  /** Returns all the documents, with the most recently saved first. */
  list(): SavedDocument[] {
    const stored = storedKeys().flatMap((key) =>
      key.startsWith(DOCUMENT_PREFIX) ? [key.slice(DOCUMENT_PREFIX.length)] : [],
    );
    const ids = new Set([...stored, ...this.#unstored.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((a, b) => b.updated - a.updated);
  }

  put(document: SavedDocument): "full" | "blocked" | undefined {
    const { id } = document;
    const failure = write(DOCUMENT_PREFIX + id, JSON.stringify(toRecord(document)));
    if (failure) this.#unstored.set(id, document);
    else this.#unstored.delete(id);
    return failure;
  }

  remove(id: string): void {
    this.#unstored.delete(id);
    if (read(DOCUMENT_PREFIX + id) !== undefined) localStorage.removeItem(DOCUMENT_PREFIX + id);
  }
}
