// Documents in the browser's storage, one key each. docs/formats.md describes the format.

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

/** Returns why it failed, if it did. */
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

/** What cannot be read, such as a newer release's document, is left as it is. */
function parse(id: string, text: string | undefined): SavedDocument | undefined {
  try {
    return fromRecord(id, JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

export class Shelf {
  /** What the browser would not store stays here, so that it lasts at least as long as the tab. */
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

  /** Newest first. */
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
