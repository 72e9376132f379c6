// The values that pass between a page and its worker. Those that come from the wasm are generated from Rust.
import type * as wasm from "../../pkg/turingdeck.js";
import type { Diagnostic, Language } from "../api/types.js";
import type { Position } from "./position.js";
import type { Job } from "./program-text.js";

export type { Change, Expects, Graph, Layout, MachineList, NextRule, Range, Test } from "../../pkg/turingdeck.js";

export type { Job };

/** A diagnostic as the editor shows it. */
export interface Problem extends Diagnostic {
  /** The edits that apply the diagnostic's fix. The list is empty if there is no fix. */
  changes: wasm.Change[];
}

export interface Analysis {
  diagnostics: Problem[];
  /** Three numbers for each highlighted piece of text: its start, end and role. The pieces are not sorted. */
  tokens: Uint32Array;
  /** Whether the slower checks were skipped because the text is long. The `review` call runs them. */
  isPartial: boolean;
}

/** The result of loading a job into a machine. */
export interface Loaded {
  /** This is `undefined` if an error in the program or the input keeps the machine from starting. */
  layout: wasm.Layout | undefined;
  diagnostics: Diagnostic[];
  /** The tape that the program itself gives, written as an input. */
  ownInput: string;
}

/** The top left cell of a rectangle on the tape. */
export interface Corner {
  left: bigint;
  top: number;
}

export interface Size {
  width: number;
  height: number;
  /** When a plane is zoomed out, each cell of the view stands for a square this many tape cells wide. */
  span?: number;
}

/** The contents of a rectangle on one tape. */
export interface TapeWindow extends Corner, Size {
  /** The symbol in each cell, row by row. */
  cells: Uint16Array;
  /** The head's column, which may lie outside the window. */
  column: bigint;
  /** The symbol under the head. */
  reading: number;
}

/** The part of a tape that a view wants to show. */
export interface Viewport extends Size {
  /** Where the user has panned to. Without a corner, the view follows the head. */
  corner?: Corner | undefined;
}

/** The wasm's snapshot of a step, with its decimal strings turned into numbers. */
export interface Snapshot extends Omit<wasm.Snapshot, "steps" | "nonBlank" | "heads"> {
  steps: bigint;
  nonBlank: bigint | undefined;
  heads: bigint[];
}

/** A rule that the user chose at some step of a nondeterministic run, instead of the rule that the search found. */
export interface ChosenRule {
  step: bigint;
  rule: number;
}

/** Everything that the views need to draw one moment of a run. */
export interface Frame extends Snapshot {
  /** The rules that the user has chosen by hand, in the order of their steps. */
  chosenRules: ChosenRule[];
  /** The machine is `playing` at a set speed, `finishing` at full speed, or `seeking` on its way to a given step. */
  activity: "resting" | "playing" | "finishing" | "seeking";
  atBreakpoint: boolean;
  /** The highest step that this run has reached, which is where the timeline ends. */
  furthest: bigint;
  /** How many cells the heads visited. It is set once the machine has halted and the count is finished. */
  visited: wasm.Visited | undefined;
  /** The visible cells of each tape. */
  windows: TapeWindow[];
  /** The tape as text. It is left out while the machine is `finishing` or `seeking`, and when it is too long to show. */
  output: string | undefined;
}

/** The parts of a document that do not change what the machine does. */
export interface Setup {
  /** The speed in steps a second, or `max`, or an empty string for the default. */
  speed: string;
  /** The numbers of the lines that have a breakpoint, in ascending order. */
  breakpoints: number[];
  tests: wasm.Test[];
  /** Where the user has placed the diagram's states. With none, the diagram lays itself out. */
  positions: Position[];
}

/** Everything that a saved document holds, apart from its name. */
export interface Work extends Job, Setup {}

/** A decoded permalink. */
export interface Link extends Omit<Work, "language"> {
  /** This is `undefined` if the link names no language and none can be detected from the program. */
  language: Language | undefined;
  /** The document's name, or an empty string if the link has none. */
  name: string;
  /** The step at which the link opens. */
  step: bigint;
}

/** The wasm that a worker is to run. The widget build is smaller, and only runs our own four languages. */
export interface WasmFile {
  build: "full" | "widget";
  address: string;
}

/** Asks the worker to run one of the functions in calls.ts. */
export interface Call {
  id: number;
  name: string;
  args: unknown[];
  /** Whether the function takes an AbortSignal after `args`. An `abort` request with the call's id aborts that signal. */
  takesSignal: boolean;
}

/** A message from the page to the worker. The first one names the wasm. */
export type Request = { wasm: WasmFile } | { ping: true } | { abort: number } | Call;

/** A message from the worker to the page. */
export type Reply =
  | { id: number; value: unknown }
  | { id: number; error: string }
  | { id: number; downloadFailed: true }
  | { player: number; frame: Frame }
  | { pong: true }
  | { crashed: true };
