// Answers the editor's questions about names, and applies typing in the tape's cells.
import {
  type CellTyping,
  type Name,
  Outline,
  type Renamed,
  type RenameOptions,
  type TypedCells,
} from "../../pkg/turingdeck.js";
import type { ProgramText } from "./program-text.js";
import { programOptions } from "./programs.js";
import type { Job } from "./protocol.js";

export type { Name, Renamed };

function ask<Answer>(text: ProgramText, question: (outline: Outline) => Answer): Answer {
  const outline = new Outline(text.source, programOptions(text));
  try {
    return question(outline);
  } finally {
    outline.free();
  }
}

export function nameAt(text: ProgramText, offset: number): Name | undefined {
  return ask(text, (outline) => outline.nameAt(offset));
}

export function rename(text: ProgramText, options: RenameOptions): Renamed {
  return ask(text, (outline) => outline.rename(options));
}

/** Returns `undefined` while the typed text is only the start of a longer symbol. */
export function typeCells(job: Job, typing: Omit<CellTyping, "input">): TypedCells | undefined {
  return ask(job, (outline) => outline.typeCells({ ...typing, input: job.input ?? undefined }));
}
