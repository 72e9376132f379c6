// Says where a diagram gets its graph from. The widget draws the machine that runs; the playground has its own source.
import type { Connection } from "../../client/connection.js";
import { isInside } from "../../worker/blocks.js";
import type { Position } from "../../worker/position.js";
import type { ProgramText } from "../../worker/program-text.js";
import type { Frame, Graph } from "../../worker/protocol.js";

export const MOST_STATES = 150;
export const MOST_RULES = 5000;

export interface GraphSource {
  /** Whether a machine is drawn even while it has errors, or has no rules yet. */
  readonly drawsUnfinished: boolean;
  /** Resolves to `undefined` if the machine is too large to draw. */
  graphOf(text: ProgramText): Promise<Graph | undefined>;
  /** Returns the ids, in `graph`, of a frame's state and of the rule that is about to fire. */
  locate(graph: Graph, frame: Frame): [state: number | undefined, rule: number | undefined];
  /** Returns those of a document's positions that apply to `graph`. */
  positionsFor(graph: Graph, positions: Position[]): Position[];
}

/** The machine as it runs, in which each building block is replaced by its states. */
export function runningMachine(connection: Connection): GraphSource {
  return {
    drawsUnfinished: false,
    graphOf: (text) => connection.call("graph", text, MOST_RULES, MOST_STATES),
    locate: (_, { state, rule }) => [state, rule?.index],
    // Positions that place a whole block belong to the playground's picture, in which a block is one state.
    positionsFor: ({ nodes }, positions) => {
      const isBlock = ([placed]: Position): boolean =>
        nodes.some(({ name }) => isInside(name, placed)) && nodes.every(({ name }) => name !== placed);
      return positions.some(isBlock) ? [] : positions;
    },
  };
}
