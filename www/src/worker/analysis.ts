import type { Program } from "../../pkg/turingdeck.js";
import type { Diagnostic } from "../api/types.js";
import { hasWhole, wishForWhole } from "./core.js";
import type { ProgramText } from "./program-text.js";
import { isLong, parse, programFor } from "./programs.js";
import type { Analysis, Change, Problem } from "./protocol.js";

/** Only the whole edition gives an error's cause and fix, which are worth the wait. */
export async function prepareToExplain(text: ProgramText): Promise<void> {
  if (!hasWhole() && !programFor(text).summary().ok) await wishForWhole();
}

export async function analyse(text: ProgramText): Promise<Analysis> {
  await prepareToExplain(text);
  const program = programFor(text);
  return { diagnostics: problemsOf(program), tokens: program.highlights(), isHasty: isLong(text) || !hasWhole() };
}

/** All the problems with their causes, which a hasty analysis leaves for a pause in the typing. */
export async function review(text: ProgramText): Promise<Problem[]> {
  await wishForWhole();
  const program = parse(text, false);
  const problems = problemsOf(program);
  program.free();
  return problems;
}

function problemsOf(program: Program): Problem[] {
  const diagnostics: Diagnostic[] = program.summary().diagnostics;
  const fixes: Change[][] = hasWhole() ? program.fixes() : [];
  return diagnostics.map((diagnostic, index) => ({ ...diagnostic, changes: fixes[index] ?? [] }));
}
