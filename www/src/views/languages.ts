// Facts about each language, which the build exports from the Rust core's registry.
import { facts } from "../../pkg/languages.json";
import type { Language, ParseOptions } from "../api/types.js";

/** An option that only some languages take. */
export type Setting = Exclude<keyof ParseOptions, "language" | "filename">;

export interface LanguageFacts {
  name: string;
  extension: string;
  settings: Setting[];
  /**
   * Whether further lines of the input are rows of a plane or separate tapes. With `one`, the input is a single line.
   */
  inputLines: "one" | "rows" | "tapes";
  /** The language to offer for editing instead. It is set for a format that a drawing tool writes, such as JFLAP. */
  editAs?: Language;
  /** Whether one text may hold many machines. The worker's `listMachines` call splits such a text. */
  hasLists?: boolean;
  /** Whether the language's tape has a fixed length, so that a conversion to it adds blank cells at each end. */
  isBounded?: boolean;
}

export const LANGUAGES = facts as Record<Language, LanguageFacts>;

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as Language[];
