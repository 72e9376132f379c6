// Asks the core's edge router (src/render/route) for the curves and label positions of a diagram.
import type { ArrowRoute } from "../../../pkg/turingdeck.js";
import type { Connection } from "../../client/connection.js";
import type { Graph } from "../../worker/protocol.js";
import type { Box, Point } from "./geometry.js";
import { endsOf, labelSize, stateSize } from "./measure.js";

/** How many pixels the router keeps free on each side of a label. */
const LABEL_MARGIN = 1.5;
/** The factors, across and down, by which `spreadAndRoute` may move the states apart, smallest first. */
const SPREADS = [
  [1.15, 1],
  [1, 1.2],
  [1.3, 1.15],
  [1.15, 1.4],
  [1.5, 1.5],
  [1.9, 1.5],
] as const;
/** Doubling a diagram's area is judged as bad as this much clutter. A curve through a label counts as 24. */
const SPREAD_COST = 15;
/** A diagram with more edges is not spread, because routing it again for each factor is too slow. */
const MOST_EDGES_SPREAD = 60;

/** The curve of an edge, the smallest box that contains the curve, and the box of the edge's label. */
export interface Route extends Omit<ArrowRoute, "label"> {
  label: Box;
}

/** Where every part of a diagram goes. */
export interface Layout {
  /** The box of each state, in the order of the graph's nodes. */
  states: Box[];
  /** The route of each edge, in the order of the graph's edges. */
  routes: Route[];
  /** The routes of the marks that point at start states, by the index of the state's node. */
  startMarks: Map<number, ArrowRoute>;
  /** The router's measure of how much is hidden or hard to read. It is 0 for a clean diagram. */
  clutter: number;
}

/** Routes the edges of `graph` between states whose middles are at `middles`. No state is moved. */
export async function route(connection: Connection, graph: Graph, middles: Point[]): Promise<Layout> {
  const states = graph.nodes.map(({ name }, index): Box => ({ x: 0, y: 0, ...middles[index], ...stateSize(name) }));
  const edges = graph.edges.map((edge) => {
    const { width, height } = labelSize(edge);
    return { ...endsOf(graph, edge), labelWidth: width + 2 * LABEL_MARGIN, labelHeight: height + 2 * LABEL_MARGIN };
  });
  const starts = graph.nodes.flatMap(({ starts }, index) => (starts ? [index] : []));
  const arrows = [...edges, ...starts.map((to) => ({ from: undefined, to, labelWidth: 0, labelHeight: 0 }))];
  const { routes, clutter } = await connection.call("route", { states, arrows });
  return {
    states,
    routes: graph.edges.map((edge, index) => {
      const { label, ...rest } = routes[index] as ArrowRoute;
      return { ...rest, label: { ...label, ...labelSize(edge) } };
    }),
    startMarks: new Map(starts.map((node, index) => [node, routes[edges.length + index] as ArrowRoute])),
    clutter,
  };
}

/** Routes as `route` does, but first moves the states apart if that makes the labels easier to read. */
export async function spreadAndRoute(connection: Connection, graph: Graph, middles: Point[]): Promise<Layout> {
  let best = await route(connection, graph, middles);
  let lowestCost = best.clutter;
  for (const [across, down] of graph.edges.length <= MOST_EDGES_SPREAD ? SPREADS : []) {
    const cost = SPREAD_COST * (across * down - 1);
    if (cost >= lowestCost) break;
    const spread = middles.map(({ x, y }) => ({ x: x * across, y: y * down }));
    const layout = await route(connection, graph, spread);
    if (cost + layout.clutter < lowestCost) [best, lowestCost] = [layout, cost + layout.clutter];
  }
  return best;
}
