import index from "../../../examples/index.json";
import type { Language } from "../api/types.js";
import type { Work } from "../worker/protocol.js";
import { blankWork } from "./work.js";

export interface Example {
  file: string;
  title: string;
  /** A short note that tells the user what to watch for when the example runs. */
  note: string;
  work: Work;
}

const sources = import.meta.glob<string>("../../../examples/*/*", { query: "?raw", import: "default", eager: true });

/** The built-in examples. The first one opens on a user's first visit. */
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
