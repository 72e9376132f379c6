// The source of the graph that the playground draws and edits.
import type { Connection } from "../../client/connection.js";
import { type GraphSource, MOST_RULES, MOST_STATES } from "../../views/diagram/source.js";
import { isInside } from "../../worker/blocks.js";
import type { Position } from "../../worker/position.js";
import { type ProgramText, programTextOf } from "../../worker/program-text.js";
import type { Frame, Graph } from "../../worker/protocol.js";
import type { EditableGraph } from "../../worker/written-graph.js";
import type { MachineEditor } from "../building/machine-editor.js";

export function isEditable(graph: Graph | undefined): graph is EditableGraph {
  return graph !== undefined && "rules" in graph;
}

export function blocksOf(graph: Graph | undefined): string[] {
  return isEditable(graph) ? graph.nodes.filter(({ isBlock }) => isBlock).map(({ name }) => name) : [];
}

/** Whether `positions` were set in the picture that shows the inside of the graph's blocks. */
export function areInsideBlocks(graph: Graph, positions: Position[]): boolean {
  return blocksOf(graph).some((block) => positions.some(([name]) => isInside(name, block)));
}

/** The machine as its text writes it, with the editor's draft states. A building block is one state. */
export function writtenMachine(connection: Connection, editor?: MachineEditor): GraphSource {
  const request = () => ({ run: editor?.run ?? 0, drafts: editor?.drafts.states ?? [] });
  return {
    drawsUnfinished: true,
    graphOf: (text: ProgramText) =>
      connection.call("writtenGraph", programTextOf(text), {
        ...request(),
        mostRules: MOST_RULES,
        mostStates: MOST_STATES,
      }),
    locate,
    positionsFor: (graph, positions) => (areInsideBlocks(graph, positions) ? [] : positions),
  };
}

/**
 * A state has the same id in the written machine as in the one that runs, unless it is inside a block. Rules are
 * numbered differently in the two, so a rule is found by its place in the text.
 */
function locate(graph: Graph, { state, stateName, rule }: Frame): ReturnType<GraphSource["locate"]> {
  if (!isEditable(graph)) return [undefined, undefined];
  const node =
    graph.nodes.find((node) => node.state === state) ?? graph.nodes.find(({ name }) => isInside(stateName, name));
  const leaving = graph.edges.flatMap(([{ from, rules }]) => (from === node?.state ? rules : []));
  return [node?.state, leaving.find((index) => graph.rules[index]?.range[0] === rule?.range[0])];
}
