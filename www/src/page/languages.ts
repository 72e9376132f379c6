import type { Language } from "../api/types.js";

export interface LanguageFacts {
  name: string;
  extension: string;
  /** Offered by completion, beside the program's own states and symbols. */
  keywords: string[];
}

export const LANGUAGES: Record<Language, LanguageFacts> = {
  tur: { name: "tur", extension: "tur", keywords: [] },
  tau: {
    name: "tau",
    extension: "tau",
    keywords: ["symbols", "blank", "tape", "start", "end", "RIGHT", "LEFT", "STAY"],
  },
  scriptur: { name: "ScripTur", extension: "sct", keywords: [] },
  turinglang: {
    name: "TuringLang",
    extension: "turing",
    keywords: ["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE", "INIT"],
  },
  morphett: { name: "morphett", extension: "tm", keywords: ["halt"] },
  "turingmachine-io": {
    name: "turingmachine.io",
    extension: "yaml",
    keywords: ["input", "blank", "start state", "synonyms", "table", "write"],
  },
  bbchallenge: { name: "bbchallenge", extension: "bb", keywords: [] },
};

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as Language[];
