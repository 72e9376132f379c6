// Tests, and tables of them. All but `stopTests` need the whole edition.
import type { RunResult } from "../api/types.js";
import { core, loadWhole } from "./core.js";
import type { ProgramText } from "./program-text.js";
import { programFor } from "./programs.js";
import type { Range, Test } from "./protocol.js";
import { nextTurn, turnMilliseconds } from "./turns.js";

const SHOWN_CHARACTERS = 200;

export interface TestResult {
  /** Absent where nothing was expected. */
  passed: boolean | undefined;
  summary: string;
  fault?: string | undefined;
  /** Its start, once the machine has halted. */
  output?: string | undefined;
  /** The rules that did not fire; absent if that is not known. */
  unfired?: Range[] | undefined;
  /** The machine could not start, and so fired nothing. */
  isUnstarted: boolean;
}

export interface Table {
  tests: Test[];
  /** What was left out or taken for granted. */
  notes: string[];
}

let round = 0;

export function stopTests(): void {
  round++;
}

/** Gives nothing if it was stopped. */
export async function runTest(text: ProgramText, test: Test): Promise<TestResult | undefined> {
  const ownRound = round;
  await loadWhole();
  const run = new core.TestRun(programFor(text), textsOf(test));
  try {
    while (!run.advance(turnMilliseconds())) {
      await nextTurn();
      if (round !== ownRound) return undefined;
    }
    const { result, ...judgement } = run.result();
    const ends = run.unfired();
    const unfired = ends && Array.from({ length: ends.length / 2 }, (_, at) => [ends[2 * at], ends[2 * at + 1]]);
    return { ...judgement, output: shownOutput(result), unfired, isUnstarted: result.state === undefined };
  } finally {
    run.free();
  }
}

/** The program decides what `yes` and `no` mean. */
export function readTable(text: ProgramText, table: string): Table {
  return core.readTable(programFor(text), table);
}

export function writeTable(tests: Test[]): string {
  return core.writeTable(tests.flatMap(textsOf));
}

function textsOf({ input, expects, expected, maxSteps }: Test): string[] {
  return [input, expects, expected, maxSteps];
}

function shownOutput({ status, output }: RunResult): string | undefined {
  if (status !== "halted" || output === undefined) return undefined;
  const start = [...output.slice(0, 2 * SHOWN_CHARACTERS)].slice(0, SHOWN_CHARACTERS).join("");
  return start === output ? output : `${start}…`;
}
