import type { Language } from "../api/types.js";
import { NO_SETTINGS } from "../worker/program-text.js";
import type { Link, Work } from "../worker/protocol.js";

export const UNTITLED = "Untitled";
export const SHARED = "Shared machine";
export const LONGEST_NAME = 120;

/** Nothing for a name that only stands in for one, as `Untitled (2)` does. */
export function givenName(name: string): string {
  return [UNTITLED, SHARED].includes(name.replace(/ \(\d+\)$/, "")) ? "" : name.trim();
}

export function blankWork(language: Language): Work {
  return { language, source: "", ...NO_SETTINGS, input: null, speed: "", breakpoints: [], tests: [], positions: [] };
}

/** `fallback` is the language where the link leaves that unclear. */
export function workOf({ name, step, language, ...work }: Link, fallback: Language): Work {
  return { ...work, language: language ?? fallback };
}

/** The text as the core counts places in it. */
export function asEditorText(source: string): string {
  return source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}
