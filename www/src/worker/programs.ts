import type { Machine, Program } from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import type { Job, ProgramText } from "./protocol.js";

let last: { text: ProgramText; program: Program } | undefined;

export function isSameProgram(a: ProgramText, b: ProgramText): boolean {
  return a.language === b.language && a.config === b.config && a.source === b.source;
}

/** One edit is asked about several times, so its parse is kept. It is good until the next call. */
export function programFor(text: ProgramText): Program {
  if (!(last?.program instanceof core.Program && isSameProgram(last.text, text))) {
    const program = new core.Program(text.source, text.language, undefined, text.config);
    last?.program.free();
    last = { text, program };
  }
  return last.program;
}

export function machineFor(job: Job, options: { maxSteps?: string; keepGoing?: boolean } = {}): Machine {
  return new core.Machine(programFor(job), job.input, options.maxSteps, false, true, Boolean(options.keepGoing));
}
