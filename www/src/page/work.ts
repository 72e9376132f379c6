import type { Language } from "../api/types.js";
import type { LinkPreview } from "../client/link-preview.js";
import { LANGUAGE_IDS } from "../views/languages.js";
import { NO_SETTINGS } from "../worker/program-text.js";
import type { Link, Work } from "../worker/protocol.js";

export const UNTITLED = "Untitled";
export const SHARED = "Shared machine";
export const LONGEST_NAME = 120;

/** Returns the name that the user gave a document, or "" if it only has a default name such as `Untitled (2)`. */
export function givenName(name: string): string {
  return [UNTITLED, SHARED].includes(name.replace(/ \(\d+\)$/, "")) ? "" : name.trim();
}

export function blankWork(language: Language): Work {
  return { language, source: "", ...NO_SETTINGS, input: null, speed: "", breakpoints: [], tests: [], positions: [] };
}

/** Returns a link's document, without its name and step. If the link has no language, the document gets `fallback`. */
export function workOf({ name, step, language, ...work }: Link, fallback: Language): Work {
  return { ...work, language: language ?? fallback };
}

/**
 * Returns the work to show for a link while the wasm is still loading. If the link names no language, `fallback` is
 * shown until the wasm has detected one.
 */
export function workOfPreview(preview: LinkPreview, fallback: Language): Work {
  const { code = "", input = null, config = "", start = "" } = preview;
  const language = LANGUAGE_IDS.find((id) => id === preview.language?.trim().toLowerCase()) ?? fallback;
  const isOn = (value = ""): boolean => /^(1|true|yes|on)$/i.test(value);
  const switches = { oneWay: isOn(preview["one-way"]), nondeterministic: isOn(preview.nondeterministic) };
  return { ...blankWork(language), source: code, input, config, start, ...switches };
}

/** Removes byte order marks and turns every line end into `\n`, so that the editor and the core agree on positions. */
export function asEditorText(source: string): string {
  return source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}
