// The published types. They are written out, not taken from the wasm's generated declarations, so that
// a change in Rust cannot alter the API unnoticed: index.ts stops compiling if a result no longer fits.
import type { Language } from "../../pkg/language.js";

export type { Language };

export type DiagramFormat = "dot" | "tikz";

/** A program's text, or a file's bytes in UTF-8, UTF-16 or Windows-1252. */
export type Source = string | Uint8Array;

export type Status = "running" | "halted" | "step-limit" | "non-halting" | "undecided" | "error";

/** A whole number of any size. A string may also be written `1e15` or `10^15`. */
export type Count = number | bigint | string;

/** A problem with its place. Lines and columns count from 1, columns in Unicode characters. */
export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  hint?: string;
  line: number;
  column: number;
  endLine: number;
  /** Just past the problem. */
  endColumn: number;
  /** The place is in the input, not in the program. */
  inInput?: true;
  /** The state that the program was probably meant to start in, for the option `start`. */
  suggestedStart?: string;
  /** The change to the program that mends it, where that is clear. */
  fix?: Fix;
}

export interface Fix {
  /** What it does, as a button would say it. */
  title: string;
  /** In the order of the text. They do not overlap, and all places are in the unchanged text. */
  edits: Edit[];
}

/** New text for a part of the program. Places count as a diagnostic's do. */
export interface Edit {
  line: number;
  column: number;
  endLine: number;
  /** Just past the part. An insertion ends where it starts. */
  endColumn: number;
  text: string;
}

export interface ParseOptions {
  /** Detected from the text when left out. */
  language?: Language | undefined;
  /** Its extension helps detection. */
  filename?: string | undefined;
  /** tur's option letters: with `w`, spaces are units. */
  config?: string | undefined;
  /** morphett's start state, instead of `0`. Another language warns of this and the next two. */
  start?: string | undefined;
  /** morphett's tape ends at the input's first cell. */
  oneWay?: boolean | undefined;
  /** morphett's rules for the same state and symbol are alternatives. */
  nondeterministic?: boolean | undefined;
}

export interface ParseResult {
  /** The program has no errors, and so can run. */
  ok: boolean;
  /** Absent if it could not be detected. */
  language?: Language;
  diagnostics: Diagnostic[];
}

export interface RunOptions extends ParseOptions {
  /** What the tape starts with; a line for each, if there are several. When left out, the program's own. */
  input?: string | undefined;
  /** No limit when left out. */
  maxSteps?: Count | undefined;
  /** Fire every rule one by one: no acceleration, and no proofs of non-halting. */
  plain?: boolean | undefined;
  /** Go on after a proof that it never halts. */
  keepGoing?: boolean | undefined;
  /** Leave `output` out of the result. */
  noOutput?: boolean | undefined;
}

export interface RunResult {
  status: Status;
  /** Why, in words for people. The wording may change. */
  reason: string;
  /** Absent unless it has halted in a state that gives a verdict. */
  accepted?: boolean;
  language?: Language;
  /** Rules fired, in decimal. */
  steps: string;
  /** Absent with `noOutput`, past the size limit, and where the branches that accept soonest differ. */
  output?: string;
  /** With several tapes, each as `output` shows the first. */
  tapes?: string[];
  /** The tape is too long to print, so `output` is run-length encoded. */
  runLengthEncoded?: true;
  /** Cells that are not blank, on all tapes, in decimal. */
  nonBlank: string;
  /** Absent if the machine could not start. */
  state?: string;
  diagnostics: Diagnostic[];
}

export interface ConvertOptions extends ParseOptions {
  to: Language;
  /** The input to carry over. When left out, the program's own tape. */
  input?: string | undefined;
  /** Blank cells at each end of TuringLang's tape; 1,000 when left out. */
  padding?: number | undefined;
}

export interface Conversion {
  /** Absent if the conversion is refused; `diagnostics` then has the error. */
  source?: string;
  /** The input to run it with; absent if it needs none or holds its own. */
  input?: string;
  renamedStates: [from: string, to: string][];
  /** As outputs show them. */
  renamedSymbols: [from: string, to: string][];
  /** Every run takes as many steps as it did. */
  sameSteps: boolean;
  /** All that differs, in words for people. */
  notes: string[];
  diagnostics: Diagnostic[];
}

export interface DiagramOptions extends ParseOptions {
  format: DiagramFormat;
}

export interface TapeWindow {
  /** Each cell's symbol, as the output spells it. Past the ends of a bounded tape it is empty. */
  cells: string[];
  /** The index in `cells` of the head's cell. */
  head: number;
}
