// What crosses between a page and its worker. The shapes mirror src/wasm.
import type { Diagnostic, Language, Status } from "../api/types.js";
import type { Position } from "./position.js";
import type { ProgramText } from "./program-text.js";

export interface Job extends ProgramText {
  /** `null` keeps the program's own tape. */
  input: string | null;
}

/** From and to, in UTF-16 units. */
export type Range = [number, number];

/** An edit in UTF-16 units, as the editor takes it. */
export interface Change {
  from: number;
  to: number;
  insert: string;
}

export interface Problem extends Diagnostic {
  /** What its `fix` changes; empty without one. */
  changes: Change[];
}

export interface Analysis {
  diagnostics: Problem[];
  /** From, to and role, for each highlighted piece, in no order. */
  tokens: Uint32Array;
  /** The text is long or the edition lean, so `review` may have more to say of its problems. */
  isHasty: boolean;
}

export interface MachineList {
  /** All that the text holds; `machines` has as many of them as were asked for. */
  count: number;
  /** `source` is a program by itself, and `ok` says that it has no errors. */
  machines: { line: number; source: string; ok: boolean }[];
}

/** What stays the same throughout a run. */
export interface Layout {
  /** By cell; cell 0 is the blank. */
  symbols: string[];
  tape: "line" | "bounded" | "plane";
  /** How many. Several are all lines. */
  tapes: number;
  oneWay: boolean;
  hasChoice: boolean;
  /** Their letters. */
  variables: string[];
  usesStack: boolean;
  turns: boolean;
}

export interface Loaded {
  /** Absent if the machine cannot start. */
  layout: Layout | undefined;
  diagnostics: Diagnostic[];
  ownInput: string;
}

export interface Corner {
  left: bigint;
  top: number;
}

export interface Size {
  width: number;
  height: number;
  /** On the plane, a cell can stand for a square with so many on a side. */
  span?: number;
}

export interface TapeWindow extends Corner, Size {
  /** Row by row. */
  cells: Uint16Array;
  /** The head's column, and the symbol under it. It may be outside the window. */
  column: bigint;
  reading: number;
}

export interface Viewport extends Size {
  /** Absent while the view follows the head. */
  corner?: Corner | undefined;
}

export interface NextRule {
  index: number;
  range: Range;
  words: string;
  taken: boolean;
}

export interface Snapshot {
  status: Status;
  reason: string;
  /** Once it has halted, where the machine has such a notion. */
  accepted: boolean | undefined;
  /** Why it never halts, once that is proven. */
  verdict: string | undefined;
  error: Diagnostic | undefined;
  steps: bigint;
  /** Cells that are not blank, once the run has ended. */
  marks: bigint | undefined;
  state: number;
  stateName: string;
  /** Each tape's column. */
  heads: bigint[];
  row: number;
  heading: [number, number];
  /** On the plane, a box around the marks and the head. */
  bounds: [left: number, top: number, right: number, bottom: number] | undefined;
  /** Whether the output is likely to be within the size limit. */
  isPrintable: boolean;
  rule: NextRule | undefined;
  /** The rules that could fire, if the run is at a fork. */
  choices: NextRule[];
  /** The user took another rule than the search did. */
  diverted: boolean;
  /** While the run waits for the search. */
  search: { configurations: number; depth: number } | undefined;
  variables: number[];
  /** The top few, top first. */
  stack: number[];
  stackDepth: number;
  clipboard: number;
  /** Of a bounded tape. */
  length: number | undefined;
  command: [line: number, text: string] | undefined;
}

/** A rule that the user took at a fork, against the search. */
export interface Detour {
  step: bigint;
  rule: number;
}

export interface Frame extends Snapshot {
  detours: Detour[];
  activity: "resting" | "playing" | "racing" | "seeking";
  atBreakpoint: boolean;
  /** The latest step that this run has been to. */
  furthest: bigint;
  /** Once it has halted, and they have been counted. A run too long to count has at least so many. */
  visited: { cells: string; exact: boolean } | undefined;
  /** For each tape. */
  windows: TapeWindow[];
  /** Absent while the machine is too fast to print, and when the output is too long. */
  output: string | undefined;
}

export type PlayerEvent = { loaded: Loaded } | { frame: Frame };

export type Expects = "output" | "output-only" | "accept" | "reject" | "state" | "nothing";

export interface Test {
  input: string;
  expects: Expects;
  /** The output, or the state's name. With a verdict it is an output too, or empty for any. */
  expected: string;
  /** Empty for the default. */
  maxSteps: string;
}

export interface Setup {
  /** Steps a second, or `max`; empty for the default. */
  speed: string;
  /** Lines, sorted. */
  breakpoints: number[];
  tests: Test[];
  /** Empty while the diagram lays itself out. */
  positions: Position[];
}

/** All that a link or a saved document holds. */
export interface Work extends Job, Setup {}

export interface Link extends Omit<Work, "language"> {
  /** Absent where the link names none and the text leaves it unclear. */
  language?: Language;
  /** Empty if it has none. */
  name: string;
  step: bigint;
}

export interface Graph {
  nodes: {
    state: number;
    name: string;
    starts: boolean;
    isFinal: boolean;
    position: [number, number] | undefined;
    range: Range;
  }[];
  edges: [{ from: number; to: number; rules: number[]; labels: string[] }, Range][];
}

/** Without the lean edition's, the whole one does all. */
export interface WasmAddresses {
  lean?: string;
  whole: string;
}

/** The worker's first message. */
export interface Supplies {
  wasm: WasmAddresses;
  /** It downloads only what a call cannot do without, as a guest on another site should. */
  isThrifty: boolean;
}

export type Request = Supplies | { id: number; name: string; args: unknown[] };

export type Reply =
  | { id: number; value: unknown }
  | { id: number; error: string }
  | { id: number; missing: true }
  | { player: number; event: PlayerEvent }
  | { crashed: true };
