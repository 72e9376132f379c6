import type { Status } from "../api/types.js";
import { loadFor } from "./core.js";
import { machineFor } from "./programs.js";
import type { Job } from "./protocol.js";
import { nextTurn, turnMilliseconds } from "./turns.js";

const COMPARED_OUTPUT_BYTES = 1 << 20;

export interface TestRun {
  status: Status;
  reason: string;
  steps: bigint;
  output: string | undefined;
}

let round = 0;

export function stopTests(): void {
  round++;
}

/** Gives nothing if it was stopped. */
export async function runTest(job: Job, maxSteps: string): Promise<TestRun | undefined> {
  const ownRound = round;
  await loadFor(job.language);
  const machine = machineFor(job, { maxSteps });
  try {
    while (!machine.advance(undefined, turnMilliseconds(), false)) {
      await nextTurn();
      if (round !== ownRound) return undefined;
    }
    const { status, reason, steps } = machine.result();
    return { status, reason, steps: BigInt(steps), output: machine.output(COMPARED_OUTPUT_BYTES) };
  } finally {
    machine.free();
  }
}
