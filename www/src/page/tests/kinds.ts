import type { Expects } from "../../worker/protocol.js";

/** The label of each kind of test, and the placeholder that its Expected field shows while empty. */
export const KINDS: Record<Expects, [name: string, placeholder: string]> = {
  output: ["Output", "no output"],
  accept: ["Accept", "any output"],
  reject: ["Reject", "any output"],
  state: ["Final state", "its name"],
  nothing: ["Nothing", ""],
  "output-only": ["Output only", "no output"],
};

/** The most tests that a document holds. A permalink has the same limit. */
export const MOST_TESTS = 1000;
