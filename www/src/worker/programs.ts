import * as core from "../../pkg/turingdeck.js";
import type { Job, ProgramText } from "./protocol.js";

let last: { text: ProgramText; program: core.Program } | undefined;

export function isSameProgram(a: ProgramText, b: ProgramText): boolean {
  return a.language === b.language && a.config === b.config && a.source === b.source;
}

/** One edit is asked about several times, so its parse is kept. It is good until the next call. */
export function programFor(text: ProgramText): core.Program {
  if (!last || !isSameProgram(last.text, text)) {
    const program = new core.Program(text.source, text.language, undefined, text.config);
    last?.program.free();
    last = { text, program };
  }
  return last.program;
}

export function machineFor(job: Job, options: { maxSteps?: string; keepGoing?: boolean } = {}): core.Machine {
  return new core.Machine(programFor(job), job.input, options.maxSteps, false, true, Boolean(options.keepGoing));
}
