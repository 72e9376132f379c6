// Converts documents to and from the records that storage and backups hold. docs/formats.md describes the format.
import { LANGUAGES } from "../views/languages.js";
import { isPosition } from "../worker/position.js";
import { NO_SETTINGS } from "../worker/program-text.js";
import type { Work } from "../worker/protocol.js";
import { KINDS, MOST_TESTS } from "./tests/kinds.js";

const VERSION = 2;

export interface SavedDocument {
  id: string;
  name: string;
  /** The time of the last save, in milliseconds since 1970. */
  updated: number;
  work: Work;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function toRecord({ name, updated, work }: SavedDocument): object {
  return { version: VERSION, name, updated, work };
}

/** Reads a stored record as a document. Returns `undefined` if the record is damaged or comes from a newer release. */
export function fromRecord(id: string, record: unknown): SavedDocument | undefined {
  const { version, name, updated, work: stored } = Object(record);
  const work: unknown = version === 1 ? { ...NO_SETTINGS, positions: [], ...stored } : version === VERSION && stored;
  if (!isWork(work) || typeof name !== "string") return undefined;
  // Older releases saved tests without `expects`. Such a test compared only the output, so it is read as `output-only`.
  const tests = work.tests.map(({ input, expects = "output-only", ...rest }) => ({ input, expects, ...rest }));
  return { id, name, updated: Number.isFinite(updated) ? updated : 0, work: { ...work, tests } };
}

/** Returns the fields of a document's work in which `after` differs from `before`, with their new values. */
export function changesBetween(before: SavedDocument, after: SavedDocument): Partial<Work> {
  // `before` is read back as if from storage, so that the keys of its tests are in the same order as those of `after`.
  const old = (fromRecord(before.id, toRecord(before)) ?? before).work;
  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(old[key as keyof Work]);
  return Object.fromEntries(Object.entries(after.work).filter(differs));
}

function isWork(value: unknown): value is Work {
  const { language, source, config, start, oneWay, nondeterministic, input, speed, breakpoints, tests, positions } =
    Object(value);
  return (
    areTexts(language, source, config, start, speed) &&
    [oneWay, nondeterministic].every((flag) => typeof flag === "boolean") &&
    Object.hasOwn(LANGUAGES, language) &&
    (input === null || areTexts(input)) &&
    Array.isArray(breakpoints) &&
    breakpoints.every(Number.isInteger) &&
    Array.isArray(positions) &&
    positions.every(isPosition) &&
    Array.isArray(tests) &&
    tests.length <= MOST_TESTS &&
    tests.every(isTest)
  );
}

function isTest(value: unknown): boolean {
  const { input, expects = "output-only", expected, maxSteps } = Object(value);
  return areTexts(input, expects, expected, maxSteps) && Object.hasOwn(KINDS, expects);
}

function areTexts(...values: unknown[]): boolean {
  return values.every((text) => typeof text === "string");
}
