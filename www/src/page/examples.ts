import index from "../../../examples/index.json";
import type { Language } from "../api/types.js";
import type { Work } from "../worker/protocol.js";
import { blankWork } from "./work.js";

export interface Example {
  file: string;
  title: string;
  /** What to look for. */
  note: string;
  work: Work;
}

const sources = import.meta.glob<string>("../../../examples/*/*", { query: "?raw", import: "default", eager: true });

/** The first is what a first visit shows. */
export const EXAMPLES: Example[] = index.map(({ file, title, note, input = null, speed = "", tests = {} }) => ({
  file,
  title,
  note,
  work: {
    ...blankWork(file.split("/")[0] as Language),
    source: sources[`../../../examples/${file}`] ?? "",
    input,
    speed,
    tests: Object.entries<string>(tests as Record<string, string>).map(([input, expected]) => ({
      input,
      expects: "output",
      expected,
      maxSteps: "",
    })),
  },
}));
