// Lists every function that a page can call in the worker.
import * as full from "../../pkg/turingdeck.js";
import type { DiagramFormat, Language } from "../api/types.js";
import { analyse, review } from "./analysis.js";
import { core } from "./core.js";
import { nameAt, rename, typeCells } from "./editing.js";
import { takeExcerpt } from "./excerpt.js";
import { decodeLink, detect, encodeLink, unpackSaveFile } from "./links.js";
import { editMachine, machineTable } from "./machine-edits.js";
import { free, load, players } from "./players.js";
import type { Position } from "./position.js";
import type { ProgramText } from "./program-text.js";
import { fullProgramFor, programFor } from "./programs.js";
import type { Job, Viewport } from "./protocol.js";
import { route } from "./route.js";
import { drawSpacetime, openSpacetime } from "./spacetime.js";
import { readTable, runTest } from "./tests.js";
import { placeStates, writtenGraph } from "./written-graph.js";

/** These calls work in both builds. */
const commonCalls = {
  parseCount: (text: string) => BigInt(core.parseCount(text)),
  parseLanguage: (id: string) => core.parseLanguage(id),
  detect,
  encodeLink,
  decodeLink,
  highlight: (text: ProgramText) => programFor(text).highlights(),
  graph: (text: ProgramText, mostRules: number, mostStates?: number) =>
    programFor(text).graph({ mostRules, mostStates }),
  route,
  load,
  free,
  play: (id: number, speed: number) => players.get(id)?.play(speed),
  finish: (id: number) => players.get(id)?.finish(),
  pause: (id: number) => players.get(id)?.pause(),
  goTo: (id: number, step: bigint) => players.get(id)?.goTo(step),
  stepBy: (id: number, count: bigint) => players.get(id)?.stepBy(count),
  reset: (id: number) => players.get(id)?.reset(),
  choose: (id: number, rule: number) => players.get(id)?.choose(rule),
  look: (id: number, viewports: Viewport[]) => players.get(id)?.look(viewports),
  setBreakpoints: (id: number, lines: number[]) => players.get(id)?.setBreakpoints(lines),
  wholeOutput: (id: number) => players.get(id)?.wholeOutput(),
};

/** These calls only work in a worker that runs the full build. */
const fullBuildCalls = {
  decode: full.decode,
  unpackSaveFile,
  analyse,
  review,
  explain: (text: ProgramText, offset: number) => fullProgramFor(text).explain(offset),
  diagram: (text: ProgramText, format: DiagramFormat, positions: Position[]) =>
    fullProgramFor(text).diagram({ format, positions: positions.map(([name, x, y]) => ({ name, x, y })) }),
  latexCells: full.latexCells,
  convert: (job: Job, to: Language, padding?: number) =>
    fullProgramFor(job).convert({ to, input: job.input ?? undefined, padding }),
  listMachines: ({ source, language }: ProgramText, options: Omit<full.ListOptions, "language">) =>
    full.listMachines(source, { ...options, language }),
  openSpacetime,
  drawSpacetime,
  nameAt,
  rename,
  typeCells,
  machineTable,
  editMachine,
  writtenGraph,
  placeStates,
  takeExcerpt,
  runTest,
  decodeTable: full.decodeTable,
  readTable,
  writeTable: full.writeTable,
};

export const calls = { ...commonCalls, ...fullBuildCalls };

export type Calls = typeof calls;
