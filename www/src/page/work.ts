import type { Language } from "../api/types.js";
import type { Work } from "../worker/protocol.js";

export function blankWork(language: Language): Work {
  return { language, source: "", config: "", input: null, speed: "", breakpoints: [], tests: [] };
}

/** The text as the core counts places in it. */
export function asEditorText(source: string): string {
  return source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}
