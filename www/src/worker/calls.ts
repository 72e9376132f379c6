// Lists every function that the playground can call in its worker.
import * as full from "../../pkg/turingdeck.js";
import type { DiagramFormat, Language } from "../api/types.js";
import { analyse, review } from "./analysis.js";
import { nameAt, rename, typeCells } from "./editing.js";
import { takeExcerpt } from "./excerpt.js";
import { unpackSaveFile } from "./links.js";
import { editMachine, machineTable } from "./machine-edits.js";
import type { Position } from "./position.js";
import type { ProgramText } from "./program-text.js";
import { fullProgramFor } from "./programs.js";
import type { Job } from "./protocol.js";
import { readTable, runTest } from "./tests.js";
import { widgetCalls } from "./widget-calls.js";
import { placeStates, writtenGraph } from "./written-graph.js";

export const calls = {
  ...widgetCalls,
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

export type Calls = typeof calls;
