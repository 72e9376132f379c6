// Parses programs, and keeps the latest one for the calls that follow.
import * as full from "../../pkg/turingdeck.js";
import type { MachineOptions, Program, ProgramOptions } from "../../pkg/widget.js";
import { core } from "./core.js";
import { isSameProgram, type ProgramText } from "./program-text.js";
import type { Job } from "./protocol.js";

let last: { text: ProgramText; program: Program } | undefined;

/** Whether a text is so long that explaining its mistakes would delay the response to the next key. */
export function isLong({ source }: ProgramText): boolean {
  return source.length > 8000;
}

export function programOptions(text: ProgramText, { skipExplanations = false } = {}): ProgramOptions {
  const { language, config, start, oneWay, nondeterministic } = text;
  return {
    language,
    filename: undefined,
    config,
    start: start || undefined,
    oneWay,
    nondeterministic,
    skipExplanations,
  };
}

/**
 * Returns the parsed program for a text. Each edit leads to several calls, so the latest program is
 * cached. The caller must not free it, or keep it after a call for another text.
 */
export function programFor(text: ProgramText): Program {
  if (!last || !isSameProgram(last.text, text)) {
    const program = new core.Program(text.source, programOptions(text, { skipExplanations: isLong(text) }));
    last?.program.free();
    last = { text, program };
  }
  return last.program;
}

/** Does the same as `programFor`, for a caller that needs the methods which only the full build has. */
export function fullProgramFor(text: ProgramText): full.Program {
  const program = programFor(text);
  if (program instanceof full.Program) return program;
  throw new Error("this needs the full build of the wasm");
}

/** A machine that the user watches has no step limit, and may run on after it is proven never to halt. */
export function machineOptions({ input }: Job): MachineOptions {
  return { input: input ?? undefined, maxSteps: undefined, plain: false, noOutput: true, keepGoing: true };
}
