import type { Spacetime } from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import { isSameProgram } from "./program-text.js";
import { machineFor, programFor } from "./programs.js";
import type { Job } from "./protocol.js";
import { turnMilliseconds } from "./turns.js";

const SCOUT_MILLISECONDS = 30;
const STEPS_OF_AN_OPEN_RUN = 255n;

export interface Picture {
  image: ImageData | undefined;
  /** Steps from one row of pixels to the next. */
  stride: bigint;
  done: boolean;
}

let current: { job: Job; diagram: Spacetime | undefined; end: bigint } | undefined;

/** Draws for one turn: the whole run if its end is near, and otherwise as far as it has been played. */
export function drawSpacetime(job: Job, furthest: bigint): Picture | undefined {
  if (!current || current.job.input !== job.input || !isSameProgram(current.job, job)) {
    current?.diagram?.free();
    current = { job, diagram: core.Spacetime.of(programFor(job), job.input), end: scout(job) };
  }
  const { diagram, end } = current;
  if (!diagram) return undefined;
  const done = diagram.extend(String(furthest > end ? furthest : end), turnMilliseconds());
  return { image: diagram.image(), stride: BigInt(diagram.stride()), done };
}

function scout(job: Job): bigint {
  const machine = machineFor(job);
  machine.advance(undefined, SCOUT_MILLISECONDS, false);
  const end = machine.status() === "halted" ? BigInt(machine.steps()) : STEPS_OF_AN_OPEN_RUN;
  machine.free();
  return end;
}
