// What the editor asks about names and cells. The shapes mirror src/wasm/editing.rs.
import type { Outline } from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import type { ProgramText } from "./program-text.js";
import type { Job, Range } from "./protocol.js";

export interface Name {
  kind: "state" | "symbol";
  text: string;
  definition: Range | undefined;
  uses: Range[];
  /** Why it cannot be renamed. */
  refusal: string | undefined;
}

export interface Renamed {
  edits: [Range, string][];
  start: string;
  tapes: string[];
  /** Every state's name, before and after. */
  states: [string, string][];
}

function ask<Answer>(text: ProgramText, question: (outline: Outline) => Answer): Answer {
  const { source, language, config, start, oneWay, nondeterministic } = text;
  const outline = new core.Outline(source, language, config, start || undefined, oneWay, nondeterministic);
  try {
    return question(outline);
  } finally {
    outline.free();
  }
}

export function nameAt(text: ProgramText, offset: number): Name | undefined {
  return ask(text, (outline) => outline.nameAt(offset));
}

export function rename(text: ProgramText, offset: number, name: string, tapes: string[]): Renamed {
  return ask(text, (outline) => outline.rename(offset, name, tapes));
}

/** Nothing while `typed` is only the start of a symbol. */
export function typeCells(
  job: Job,
  tape: number,
  column: number,
  typed: string,
): { input: string; next: number } | undefined {
  return ask(job, (outline) => outline.typeCells(job.input, tape, column, typed));
}
