// Runs the tests of the Tests tab, and reads tables of them.
import * as full from "../../pkg/turingdeck.js";
import type { ProgramText } from "./program-text.js";
import { fullProgramFor } from "./programs.js";
import type { Range, Test } from "./protocol.js";
import { nextSlice, sliceMilliseconds } from "./slices.js";

const SHOWN_CHARACTERS = 200;

/** The wasm's result of a test, cut down to what a row of the table shows. */
export interface TestResult extends Omit<full.TestResult, "result"> {
  /** The start of the output, if the machine halted. */
  output?: string | undefined;
  /** The places of the rules that never fired. It is left out if the run could not be traced. */
  unfired?: Range[] | undefined;
  /** Whether an error kept the machine from starting, so that no rule fired. */
  isUnstarted: boolean;
}

export type Table = full.Table;

export async function runTest(text: ProgramText, test: Test, signal: AbortSignal): Promise<TestResult> {
  const run = new full.TestRun(fullProgramFor(text), test);
  try {
    while (!run.advance(sliceMilliseconds())) {
      await nextSlice();
      signal.throwIfAborted();
    }
    const { result, ...judgement } = run.result();
    const unfired = run.unfired();
    return { ...judgement, output: shownOutput(result), unfired, isUnstarted: result.state === undefined };
  } finally {
    run.free();
  }
}

/** Reads tests from CSV or TSV. The program is needed because it decides whether `yes` means an output or acceptance. */
export function readTable(text: ProgramText, table: string): Table {
  return full.readTable(fullProgramFor(text), table);
}

function shownOutput({ status, output }: full.RunResult): string | undefined {
  if (status !== "halted" || output === undefined) return undefined;
  const start = [...output.slice(0, 2 * SHOWN_CHARACTERS)].slice(0, SHOWN_CHARACTERS).join("");
  return start === output ? output : `${start}…`;
}
