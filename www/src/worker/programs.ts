import type { Machine, Program, ProgramOptions } from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import { isSameProgram, type ProgramText } from "./program-text.js";
import type { Job } from "./protocol.js";

let last: { text: ProgramText; program: Program } | undefined;

/** Beyond this, the search for slips would hold up the next key. */
export function isLong({ source }: ProgramText): boolean {
  return source.length > 8000;
}

export function programOptions(text: ProgramText, skipExplanations = false): ProgramOptions {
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

/** `isHasty` leaves out the search for slips. The caller frees it. */
export function parse(text: ProgramText, isHasty: boolean): Program {
  return new core.Program(text.source, programOptions(text, isHasty));
}

/** One edit is asked about several times, so its parse is kept. It is good until the next call. */
export function programFor(text: ProgramText): Program {
  if (!(last?.program instanceof core.Program && isSameProgram(last.text, text))) {
    const program = parse(text, isLong(text));
    last?.program.free();
    last = { text, program };
  }
  return last.program;
}

/** Whether a larger edition has loaded since it was made. */
export function isOutdated(machine: Machine): boolean {
  return !(machine instanceof core.Machine);
}

/** It has no step limit, and goes on past a proof. */
export function machineFor(job: Job): Machine {
  const input = job.input ?? undefined;
  return new core.Machine(programFor(job), {
    input,
    maxSteps: undefined,
    plain: false,
    noOutput: true,
    keepGoing: true,
  });
}
