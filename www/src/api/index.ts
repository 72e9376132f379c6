import type * as core from "../../pkg/turingdeck.js";
import { digits, newMachine, withProgram } from "./arguments.js";
import type { Count, ParseOptions, ParseResult, RunOptions, RunResult, Status, TapeWindow } from "./types.js";

export { init } from "./init.js";
export type * from "./types.js";

/** Checks a program. What is wrong with it comes back in `diagnostics`. */
export function parse(source: string, options: ParseOptions = {}): ParseResult {
  return withProgram(source, options, (program) => program.summary());
}

/** Runs a program to its end. Without `maxSteps`, that may be never. */
export function run(source: string, options: RunOptions = {}): RunResult {
  const machine = newMachine(source, options);
  try {
    machine.finish();
    return machine.result();
  } finally {
    machine.free();
  }
}

/** A run that goes on when asked. With a faulty program or input, its status is `error`. */
export class Machine {
  #handle: core.Machine | undefined;

  constructor(source: string, options: RunOptions = {}) {
    this.#handle = newMachine(source, options);
  }

  get #core(): core.Machine {
    if (!this.#handle) throw new Error("this machine has been freed");
    return this.#handle;
  }

  get status(): Status {
    return this.#core.status();
  }

  /** Rules fired so far. */
  get steps(): bigint {
    return BigInt(this.#core.steps());
  }

  /** The current state's name, unless the machine could not start. */
  get state(): string | undefined {
    return this.#core.state();
  }

  /** Fires one rule. */
  step(): Status {
    return this.run(1);
  }

  /** Fires up to `budget` rules. */
  run(budget: Count): Status {
    return this.goTo(this.steps + BigInt(digits("budget", budget)));
  }

  /** Goes to a step, earlier or later, or as far towards it as the run goes. */
  goTo(step: Count): Status {
    this.#core.goTo(digits("step", step));
    return this.status;
  }

  /** Goes back to step 0. */
  reset(): void {
    this.goTo(0);
  }

  /** The head's cell and `radius` cells on each side of it, in its row. */
  tape(radius = 10): TapeWindow {
    if (!Number.isInteger(radius) || radius < 0 || radius > 0xffff) {
      throw new RangeError(`radius must be a whole number from 0 to 65535, not ${radius}`);
    }
    return this.#core.tape(radius);
  }

  /** The outcome so far. This reads the whole tape. */
  result(): RunResult {
    return this.#core.result();
  }

  /** Releases the machine's memory now, instead of when it is collected. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}
