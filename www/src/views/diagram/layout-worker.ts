// Runs dagre to place the states of a diagram. That can take seconds, so it has a worker of its own, which the page
// can terminate.
import dagre from "@dagrejs/dagre";
import type { Point, Size } from "./geometry.js";

export interface LayoutRequest {
  /** The room that each state needs. */
  boxes: Size[];
  /** `from` and `to` are indices into `boxes`, and must differ. */
  edges: { from: number; to: number; label: Size }[];
  /** Whether the diagram flows from top to bottom, instead of from left to right. */
  isUpright: boolean;
}

/** Returns the middle of each box. */
function layOut({ boxes, edges, isUpright }: LayoutRequest): Point[] {
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: isUpright ? "TB" : "LR",
    nodesep: 22,
    edgesep: 12,
    ranksep: 34,
  });
  const nodes = boxes.map((size) => ({ x: 0, y: 0, ...size }));
  for (const [index, node] of nodes.entries()) graph.setNode(`n${index}`, node);
  for (const { from, to, label } of edges) graph.setEdge(`n${from}`, `n${to}`, { ...label, labelpos: "c" });
  // dagre writes each position into the node object that it was given.
  dagre.layout(graph);
  return nodes.map(({ x, y }) => ({ x, y }));
}

addEventListener("message", ({ data }: MessageEvent<LayoutRequest>) => postMessage(layOut(data)));
