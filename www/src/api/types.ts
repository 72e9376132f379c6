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

/** An error or a warning, with its position. Lines and columns count from 1, and columns count Unicode characters. */
export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  hint?: string;
  line: number;
  column: number;
  endLine: number;
  /** The column just after the last character of the problem. */
  endColumn: number;
  /** Set if the line and column refer to the input rather than the program. */
  inInput?: true;
  /** The state that the program was probably meant to start in. It can be passed as the option `start`. */
  suggestedStart?: string;
  /** A change to the program that corrects the problem. It is present only where the correction is clear. */
  fix?: Fix;
}

export interface Fix {
  /** A short description of the fix, suitable as a button's label. */
  title: string;
  /** The edits, in the order of the text. They do not overlap, and their positions refer to the unchanged text. */
  edits: Edit[];
}

/** A replacement for a part of the program. Lines and columns count from 1, and columns count Unicode characters. */
export interface Edit {
  line: number;
  column: number;
  endLine: number;
  /** The column just after the replaced text. For an insertion, the end is the same as the start. */
  endColumn: number;
  text: string;
}

export interface ParseOptions {
  /** The program's language. If it is left out, it is detected from the text. */
  language?: Language | undefined;
  /** The name of the program's file. Its extension helps to detect the language. */
  filename?: string | undefined;
  /** The option letters of the language tur. With `w`, spaces in the program are units instead of being skipped. */
  config?: string | undefined;
  /** The start state of a morphett program, instead of `0`. Other languages warn if it is set. */
  start?: string | undefined;
  /**
   * Whether a morphett program's tape ends on the left at the input's first cell. Other languages warn if it is set.
   */
  oneWay?: boolean | undefined;
  /**
   * Whether a morphett program's rules for the same state and symbol are alternatives to choose between. Other
   * languages warn if it is set.
   */
  nondeterministic?: boolean | undefined;
}

export interface ParseResult {
  /** Whether the program has no errors, and so can run. */
  ok: boolean;
  /** The language that was given or detected. It is absent if detection failed. */
  language?: Language;
  diagnostics: Diagnostic[];
}

export interface RunOptions extends ParseOptions {
  /**
   * The starting contents of the tape, with one line for each tape if there are several. If it is left out, the
   * program's own tape is used.
   */
  input?: string | undefined;
  /** The most steps that the run may take. If it is left out, there is no limit. */
  maxSteps?: Count | undefined;
  /** Whether to fire every rule one by one, with no acceleration and no proofs of non-halting. */
  plain?: boolean | undefined;
  /** Whether to keep running after the machine has been proven never to halt. */
  keepGoing?: boolean | undefined;
  /** Whether to leave `output` out of the result. */
  noOutput?: boolean | undefined;
}

export interface RunResult {
  status: Status;
  /** The reason for the status, as text for people. The wording may change. */
  reason: string;
  /** Whether the machine accepted its input. It is absent unless the machine has halted with a verdict. */
  accepted?: boolean;
  language?: Language;
  /** The number of rules fired, as a decimal string. */
  steps: string;
  /**
   * The text that the program prints. It is absent with `noOutput`, if it is over the size limit, or if the shortest
   * accepting branches of a nondeterministic machine leave different tapes.
   */
  output?: string;
  /** The contents of every tape, each printed like `output`. It is present only if the machine has several tapes. */
  tapes?: string[];
  /** Set if the tape is too long to print, so that `output` is run-length encoded. */
  runLengthEncoded?: true;
  /** The number of non-blank cells on all tapes together, as a decimal string. */
  nonBlank: string;
  /** The name of the last state. It is absent if the machine could not start. */
  state?: string;
  diagnostics: Diagnostic[];
}

export interface ConvertOptions extends ParseOptions {
  to: Language;
  /** The input to convert along with the program. If it is left out, the program's own tape is used. */
  input?: string | undefined;
  /** How many blank cells to add at each end of the tape when converting to TuringLang. The default is 1,000. */
  padding?: number | undefined;
}

export interface Conversion {
  /** The converted program. It is absent if the conversion is refused, and `diagnostics` then has the error. */
  source?: string;
  /** The input to run the converted program with. It is absent if that program needs none or contains its own. */
  input?: string;
  renamedStates: [from: string, to: string][];
  /** The symbols that had to be renamed, each spelled as it appears in a run's output. */
  renamedSymbols: [from: string, to: string][];
  /** Whether every run of the converted program takes as many steps as the same run of the original. */
  sameSteps: boolean;
  /** Notes for people on every way in which the converted program differs from the original. */
  notes: string[];
  diagnostics: Diagnostic[];
}

export interface DiagramOptions extends ParseOptions {
  format: DiagramFormat;
}

export interface TapeWindow {
  /** Each cell's symbol, as the output spells it. A cell past the end of a bounded tape is an empty string. */
  cells: string[];
  /** The index in `cells` of the head's cell. */
  head: number;
}
