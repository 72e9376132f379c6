// Lists the fields that decide what a program means: its language, its text and its settings.
import type { Language } from "../api/types.js";

export interface ProgramText {
  language: Language;
  source: string;
  config: string;
  /** The name of the start state, or an empty string for the language's default. */
  start: string;
  oneWay: boolean;
  nondeterministic: boolean;
}

/** A program together with the input to run it on. */
export interface Job extends ProgramText {
  /** With `null`, the run starts on the tape that the program itself gives. */
  input: string | null;
}

export type Settings = Omit<ProgramText, "language" | "source">;

export const NO_SETTINGS: Settings = { config: "", start: "", oneWay: false, nondeterministic: false };

const PROGRAM_KEYS = ["language", "source", ...Object.keys(NO_SETTINGS)] as (keyof ProgramText)[];

export function isSameProgram(a: ProgramText | undefined, b: ProgramText): boolean {
  return PROGRAM_KEYS.every((key) => a?.[key] === b[key]);
}

export function isSameJob(a: Job | undefined, b: Job): boolean {
  return isSameProgram(a, b) && a?.input === b.input;
}

export function changesProgram(change: Partial<ProgramText>): boolean {
  return PROGRAM_KEYS.some((key) => key in change);
}

/** Copies only the fields of `ProgramText`, so that a message to the worker does not carry a document's tests too. */
export function programTextOf(text: ProgramText): ProgramText {
  return Object.fromEntries(PROGRAM_KEYS.map((key) => [key, text[key]])) as unknown as ProgramText;
}

/** Returns the settings that are set, under the names used by element attributes, plain links and command-line flags. */
export function namedSettings({
  config,
  start,
  oneWay,
  nondeterministic,
}: Settings): [name: string, value: string | true][] {
  const all = Object.entries({ config, start, "one-way": oneWay, nondeterministic });
  return all.flatMap(([name, value]) => (value ? [[name, value]] : []));
}
