import type { Language } from "../api/types.js";
import type { Work } from "../worker/protocol.js";

export const UNTITLED = "Untitled";
export const SHARED = "Shared machine";
export const LONGEST_NAME = 120;

/** Nothing for a name that only stands in for one, as `Untitled (2)` does. */
export function givenName(name: string): string {
  return [UNTITLED, SHARED].includes(name.replace(/ \(\d+\)$/, "")) ? "" : name.trim();
}

export function blankWork(language: Language): Work {
  return { language, source: "", config: "", input: null, speed: "", breakpoints: [], tests: [] };
}

/** The text as the core counts places in it. */
export function asEditorText(source: string): string {
  return source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}
