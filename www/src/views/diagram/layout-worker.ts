// Placing and routing can take seconds, so they have a worker of their own, which the page can end.
import type { Position } from "../../worker/position.js";
import type { Graph } from "../../worker/protocol.js";
import { arrange } from "./arrange.js";
import type { Box } from "./geometry.js";
import { type Route, routeGraph } from "./routes.js";

export interface Sketch {
  graph: Graph;
  /** Where the user has put states. */
  positions: Position[];
  /** Lay it out afresh, even if the program's file has positions. */
  isTidied: boolean;
  isUpright: boolean;
}

/** Each in the graph's order. */
export interface Placement {
  states: Box[];
  routes: Omit<Route, "points">[];
}

addEventListener("message", ({ data: sketch }: MessageEvent<Sketch>) => {
  const { states, routes } = routeGraph(sketch.graph, arrange(sketch.graph, sketch));
  postMessage({ states, routes: routes.map(({ points, ...rest }) => rest) } satisfies Placement);
});
