// Documents in the browser's storage, one key each. docs/formats.md describes the format.

import { LANGUAGES } from "../views/languages.js";
import type { Work } from "../worker/protocol.js";

const DOCUMENT_PREFIX = "turingdeck:document:";
const VERSION = 1;

export interface SavedDocument {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  updated: number;
  work: Work;
}

type Setting = "last" | "theme" | "address";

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
    const { version, name, updated, work } = JSON.parse(text ?? "");
    const isWhole =
      Object.hasOwn(LANGUAGES, work.language) &&
      typeof work.source === "string" &&
      [work.tests, work.breakpoints].every(Array.isArray);
    return version === VERSION && isWhole ? { id, name: String(name), updated: Number(updated), work } : undefined;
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
    const { id, name, updated, work } = document;
    const failure = write(DOCUMENT_PREFIX + id, JSON.stringify({ version: VERSION, name, updated, work }));
    if (failure) this.#unstored.set(id, document);
    else this.#unstored.delete(id);
    return failure;
  }

  remove(id: string): void {
    this.#unstored.delete(id);
    if (read(DOCUMENT_PREFIX + id) !== undefined) localStorage.removeItem(DOCUMENT_PREFIX + id);
  }
}
