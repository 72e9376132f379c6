// The core's registry, as the build writes it out.
import { facts } from "../../pkg/languages.json";
import type { Language, ParseOptions } from "../api/types.js";

/** An option that only some languages take. */
export type Setting = Exclude<keyof ParseOptions, "language" | "filename">;

export interface LanguageFacts {
  name: string;
  extension: string;
  settings: Setting[];
  /** What further lines of the input are. With `one`, there are none. */
  inputLines: "one" | "rows" | "tapes";
  /** Set where a drawing tool writes the text: a language that is better to edit. */
  editAs?: Language;
  /** Set where a text may hold many machines, which the worker's `listMachines` tells apart. */
  hasLists?: boolean;
  /** Set where the tape has ends, so that a conversion pads it. */
  isBounded?: boolean;
}

export const LANGUAGES = facts as Record<Language, LanguageFacts>;

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as Language[];
