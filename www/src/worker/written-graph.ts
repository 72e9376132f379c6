// Builds the graph that the playground draws and edits: the machine as its text writes it, even with errors.
import { type Graph, type TableRow, type WrittenGraph, WrittenMachine } from "../../pkg/turingdeck.js";
import { isInside } from "./blocks.js";
import type { Position } from "./position.js";
import type { ProgramText } from "./program-text.js";
import { programFor, programOptions } from "./programs.js";

type Node = Graph["nodes"][number];

export interface EditableNode extends Node {
  /** The `RUN` of a script in whose machine this state is edited, from 0. */
  run: number;
  hasError: boolean;
  /** Whether this is a JFLAP building block, which stands for several states of the machine that runs. */
  isBlock: boolean;
  /** Whether rules can leave this state. A state that always halts takes none. */
  takesRules: boolean;
}

export interface EditableGraph extends Graph {
  nodes: EditableNode[];
  /** The rules, by the indices that the edges hold. */
  rules: WrittenGraph["rules"];
  tapes: number;
}

export interface GraphRequest {
  mostRules: number;
  mostStates: number;
  /** The `RUN` of a script that is being edited. */
  run: number;
  /** The states that have been added to that run's machine, but that the text does not have yet. */
  drafts: string[];
}

/** Returns `undefined` if the machine is larger than the request allows. */
export function writtenGraph(text: ProgramText, request: GraphRequest): EditableGraph | undefined {
  const { run, drafts, ...limits } = request;
  const running = programFor(text).graph(limits);
  // Only building blocks make the written machine smaller than the one that runs, so nothing else is parsed again.
  if (!running && text.language !== "jflap") return undefined;
  const machine = new WrittenMachine(text.source, programOptions(text), run);
  try {
    const written = machine.graph(limits);
    if (!written) return undefined;
    const rowCount = limits.mostStates + drafts.length;
    const { rows, tapes } = machine.table({ firstRow: 0, rowCount, newStates: drafts, newSymbols: [] });
    const { nodes, edges } = written.graph;
    const inner = running?.nodes.filter(({ name }) => nodes.every((node) => node.name !== name)) ?? [];
    const editable = (node: Node): EditableNode => {
      const ownRun = written.runs[node.state] ?? run;
      const isRow = ({ state, range }: TableRow): boolean =>
        state === node.name && (ownRun === run || !range || range[0] === node.range[0]);
      const row = rows.find(isRow);
      return {
        ...node,
        // A state whose rules cannot be read has no edges, but that does not make it final.
        isFinal: node.isFinal && !(row?.hasError && !row.halts && !row.accepts),
        run: row ? run : ownRun,
        hasError: row?.hasError ?? false,
        isBlock: inner.some(({ name }) => isInside(name, node.name)),
        takesRules: row?.takesRules ?? true,
      };
    };
    const joined = nodes.map(editable);
    const isLeftOut = (row: TableRow): boolean =>
      joined.every((node) => node.name !== row.state || node.run !== run) &&
      (row.range !== undefined || row.starts || drafts.includes(row.state));
    const alone = rows.filter(isLeftOut).map((row, index) => loneNode(row, -1 - index, run));
    return { nodes: [...joined, ...alone], edges, rules: written.rules, tapes };
  } finally {
    machine.free();
  }
}

/** Returns the node for a state that no rule enters or leaves. `id` is negative, so that no running state has it. */
function loneNode(row: TableRow, id: number, run: number): EditableNode {
  const { state: name, starts, halts, accepts, range = [0, 0], hasError, takesRules } = row;
  const node = { state: id, name, starts, isFinal: halts || accepts, accepts, position: undefined, range };
  return { ...node, run, hasError, isBlock: false, takesRules };
}

/** Returns the text with its states at `positions`, in a language whose files hold positions. */
export function placeStates(text: ProgramText, positions: Position[]): string {
  const machine = new WrittenMachine(text.source, programOptions(text), 0);
  try {
    const whole = positions.map(([name, x, y]): [string, [number, number]] => [name, [Math.round(x), Math.round(y)]]);
    return machine.edit({ placeStates: { positions: whole } }).source;
  } finally {
    machine.free();
  }
}
