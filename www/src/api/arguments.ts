// Checks the arguments of the public API. JavaScript callers have no type checker, and the wasm would silently misread
// a value of the wrong type.
import * as core from "../../pkg/turingdeck.js";
import { assertReady } from "./init.js";
import type { Count, ParseOptions, RunOptions, Source } from "./types.js";

export function text(name: string, value: string): string {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
  return value;
}

export function optionalText(name: string, value: string | undefined | null): string | undefined {
  return value === undefined || value === null ? undefined : text(name, value);
}

export function wholeNumber(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${name} must be a whole number from 0 to ${most}, not ${value}`);
}

export function digits(name: string, count: Count): string {
  try {
    return core.parseCount(String(typeof count === "number" ? BigInt(count) : count));
  } catch {
    throw new RangeError(`${name} must be a whole number, 0 or more, not ${String(count)}`);
  }
}

/** Parses a program, passes it to `use`, and frees its wasm memory afterwards. */
export function withProgram<T>(source: Source, options: ParseOptions, use: (program: core.Program) => T): T {
  assertReady();
  const settings: core.ProgramOptions = {
    language: optionalText("language", options.language),
    filename: optionalText("filename", options.filename),
    config: optionalText("config", options.config) ?? "",
    start: optionalText("start", options.start),
    oneWay: Boolean(options.oneWay),
    nondeterministic: Boolean(options.nondeterministic),
    skipExplanations: false,
  };
  const program =
    source instanceof Uint8Array
      ? core.Program.fromFile(source, settings)
      : new core.Program(text("the source", source), settings);
  try {
    return use(program);
  } finally {
    program.free();
  }
}

export function newMachine(source: Source, options: RunOptions): core.Machine {
  return withProgram(source, options, (program) => {
    const limit = options.maxSteps ?? Infinity;
    return new core.Machine(program, {
      input: optionalText("input", options.input),
      maxSteps: limit === Infinity ? undefined : digits("maxSteps", limit),
      plain: Boolean(options.plain),
      noOutput: Boolean(options.noOutput),
      keepGoing: Boolean(options.keepGoing),
    });
  });
}
