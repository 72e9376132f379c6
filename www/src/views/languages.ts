import type { Language } from "../api/types.js";

export interface LanguageFacts {
  name: string;
  extension: string;
  /** Offered by completion, beside the program's own states and symbols. */
  keywords: string[];
  /** A whole program, shown in an empty editor. */
  sample: string;
}

export const LANGUAGES: Record<Language, LanguageFacts> = {
  tur: { name: "tur", extension: "tur", sample: "0 a b R 0\n0 '_ ! H", keywords: [] },
  tau: {
    name: "tau",
    extension: "tau",
    sample: "symbols = x, a, b\nblank = x\nstart = go\n---\ngo {\n  a = b, RIGHT, go\n  _ = x, STAY, HALT\n}",
    keywords: ["symbols", "blank", "tape", "start", "end", "RIGHT", "LEFT", "STAY"],
  },
  scriptur: { name: "ScripTur", extension: "sct", sample: "(97, 98, 1, 1) (0, 33, 0, 0)", keywords: [] },
  turinglang: {
    name: "TuringLang",
    extension: "turing",
    sample: "TAPE [001]\nflip 01Rflip 10XH INIT\nRUN\nREAD",
    keywords: ["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE", "INIT"],
  },
  morphett: { name: "morphett", extension: "tm", sample: "0 a b r 0\n0 _ ! * halt", keywords: ["halt"] },
  "turingmachine-io": {
    name: "turingmachine.io",
    extension: "yaml",
    sample: "blank: ' '\nstart state: go\ntable:\n  go:\n    a: {write: b, R: go}",
    keywords: ["input", "blank", "start state", "synonyms", "table", "write"],
  },
  bbchallenge: { name: "bbchallenge", extension: "bb", sample: "1RB1LB_1LA1RZ", keywords: [] },
};

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as Language[];
