import type * as core from "../../pkg/turingdeck.js";
import { digits, newMachine, optionalText, text, wholeNumber, withProgram } from "./arguments.js";
import type {
  Conversion,
  ConvertOptions,
  Count,
  DiagramOptions,
  ParseOptions,
  ParseResult,
  RunOptions,
  RunResult,
  Source,
  Status,
  TapeWindow,
} from "./types.js";

export { init } from "./init.js";
export type * from "./types.js";

/** Checks a program, and returns its errors and warnings in `diagnostics`. */
export function parse(source: Source, options: ParseOptions = {}): ParseResult {
  return withProgram(source, options, (program) => program.summary());
}

/** Runs a program to its end. Without `maxSteps`, this call may never return. */
export function run(source: Source, options: RunOptions = {}): RunResult {
  const machine = newMachine(source, options);
  try {
    machine.finish();
    return machine.result();
  } finally {
    machine.free();
  }
}

/** Converts a program to another language. If that is not possible, the result's `diagnostics` say why. */
export function convert(source: Source, options: ConvertOptions): Conversion {
  const padding = options.padding === undefined ? undefined : wholeNumber("padding", options.padding, 0xffffffff);
  return withProgram(source, options, (program) =>
    program.convert({ to: text("to", options.to), input: optionalText("input", options.input), padding }),
  );
}

/** Prints a program's state diagram. It throws if the program has errors. */
export function diagram(source: Source, options: DiagramOptions): string {
  return withProgram(source, options, (program) =>
    program.diagram({ format: text("format", options.format), positions: [] }),
  );
}

/** A run that advances only when a method is called. If the program or the input has errors, its status is `error`. */
export class Machine {
  #handle: core.Machine | undefined;

  constructor(source: Source, options: RunOptions = {}) {
    this.#handle = newMachine(source, options);
  }

  get #core(): core.Machine {
    if (!this.#handle) throw new Error("this machine has been freed");
    return this.#handle;
  }

  get status(): Status {
    return this.#core.status();
  }

  /** The number of rules fired so far. */
  get steps(): bigint {
    return BigInt(this.#core.steps());
  }

  /** The current state's name, or `undefined` if the machine could not start. */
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

  /** Goes to an earlier or later step. If the run ends before that step, the machine stops at the end. */
  goTo(step: Count): Status {
    this.#core.goTo(digits("step", step));
    return this.status;
  }

  /** Goes back to step 0. */
  reset(): void {
    this.goTo(0);
  }

  /** Returns the head's cell and `radius` cells on each side of it. On a plane, the cells are from the head's row. */
  tape(radius = 10): TapeWindow {
    return this.#core.tape(wholeNumber("radius", radius, 0xffff));
  }

  /** Returns the head's cell and `radius` cells on each side of it for every tape, starting with the first tape. */
  tapes(radius = 10): TapeWindow[] {
    return this.#core.tapes(wholeNumber("radius", radius, 0xffff));
  }

  /** Returns the result of the run so far. This reads the whole tape. */
  result(): RunResult {
    return this.#core.result();
  }

  /** Releases the machine's memory now, instead of when it is garbage collected. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}
