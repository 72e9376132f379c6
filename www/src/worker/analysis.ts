// Checks and highlights a program for the playground's editor.
import { Program } from "../../pkg/turingdeck.js";
import type { ProgramText } from "./program-text.js";
import { fullProgramFor, isLong, programOptions } from "./programs.js";
import type { Analysis, Problem } from "./protocol.js";

/** Checks a text fast enough to be called after every key. In a long text it skips the slower checks. */
export function analyse(text: ProgramText): Analysis {
  const program = fullProgramFor(text);
  return { diagnostics: problemsOf(program), tokens: program.highlights(), isPartial: isLong(text) };
}

/** Runs every check, however long the text is. The editor calls this when the typing pauses. */
export function review(text: ProgramText): Problem[] {
  const program = new Program(text.source, programOptions(text));
  const problems = problemsOf(program);
  program.free();
  return problems;
}

function problemsOf(program: Program): Problem[] {
  const fixes = program.fixes();
  return program.summary().diagnostics.map((diagnostic, index) => ({ ...diagnostic, changes: fixes[index] ?? [] }));
}
