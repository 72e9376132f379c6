// Chooses between the ways to place a diagram's states: the user's positions, the file's, or an automatic layout.
import type { Connection } from "../../client/connection.js";
import type { Position } from "../../worker/position.js";
import type { Graph } from "../../worker/protocol.js";
import { autoLayout } from "./auto-layout.js";
import { placeAsInFile, placePinned, stretchFromFile } from "./place.js";
import { type Layout, route, spreadAndRoute } from "./route.js";

const MOST_EDGES = 400;
/**
 * A file's states stay exactly where it has them, unless the router finds more clutter than this, which is as much as
 * one curve through a label. They are then moved apart.
 */
const MOST_CLUTTER_KEPT = 24;

/** Places the states and routes the edges. Resolves to `undefined` if the graph is too large for that. */
export async function layOut(
  connection: Connection,
  graph: Graph,
  positions: Position[],
  isUpright: boolean,
): Promise<Layout | undefined> {
  if (graph.edges.length > MOST_EDGES) return undefined;
  const pinned = placePinned(graph, positions);
  if (pinned) return route(connection, graph, pinned);
  const inFile = placeAsInFile(graph);
  const asInFile = inFile && (await route(connection, graph, inFile));
  if (asInFile && asInFile.clutter <= MOST_CLUTTER_KEPT) return asInFile;
  const middles = inFile ? stretchFromFile(graph) : await autoLayout(graph, isUpright);
  return middles && spreadAndRoute(connection, graph, middles);
}

/** Returns the name and the middle of each state, in the order of the graph's nodes. */
export function positionsIn({ nodes }: Graph, { states }: Layout): Position[] {
  return nodes.map(({ name }, index) => [name, Math.round(states[index]?.x ?? 0), Math.round(states[index]?.y ?? 0)]);
}
