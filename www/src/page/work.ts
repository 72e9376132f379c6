import type { Language } from "../api/types.js";
import type { LinkPreview } from "../client/link-preview.js";
import { LANGUAGE_IDS } from "../views/languages.js";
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

/** `fallback` is the language to show until the wasm has detected the real one, if the link names none. */
export function workOfPreview(preview: LinkPreview, fallback: Language): Work {
  const { code = "", input = null, config = "", start = "" } = preview;
  const language = LANGUAGE_IDS.find((id) => id === preview.language?.trim().toLowerCase()) ?? fallback;
  const isOn = (value = ""): boolean => /^(1|true|yes|on)$/i.test(value);
  const switches = { oneWay: isOn(preview["one-way"]), nondeterministic: isOn(preview.nondeterministic) };
  return { ...blankWork(language), source: code, input, config, start, ...switches };
}

/** The text as the core counts places in it. */
export function asEditorText(source: string): string {
  return source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}
