import type { Expects } from "../../worker/protocol.js";

/** The name of each kind, and what its empty field means. */
export const KINDS: Record<Expects, [name: string, placeholder: string]> = {
  output: ["Output", "no output"],
  accept: ["Accept", "any output"],
  reject: ["Reject", "any output"],
  state: ["Final state", "its name"],
  nothing: ["Nothing", ""],
  "output-only": ["Output only", "no output"],
};

/** As many as a link holds. */
export const MOST_TESTS = 1000;
