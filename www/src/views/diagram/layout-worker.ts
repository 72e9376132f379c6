// dagre can take seconds, so it has a worker of its own, which the page can end.
import dagre from "@dagrejs/dagre";
import type { Point, Size } from "./geometry.js";

/** An edge's size is that of its label. Edges name nodes by index. */
export interface Sketch {
  direction: "LR" | "TB";
  nodes: Size[];
  edges: (Size & { from: number; to: number })[];
}

// Answers with the middle of each node.
addEventListener("message", ({ data: sketch }: MessageEvent<Sketch>) => {
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: sketch.direction,
    nodesep: 22,
    edgesep: 12,
    ranksep: 34,
  });
  for (const [index, node] of sketch.nodes.entries()) graph.setNode(`n${index}`, node);
  for (const edge of sketch.edges)
    graph.setEdge(`n${edge.from}`, `n${edge.to}`, Object.assign(edge, { labelpos: "c" }));
  // It writes its results into the objects that it was given.
  dagre.layout(graph);
  postMessage((sketch.nodes as (Size & Point)[]).map(({ x, y }) => ({ x, y })));
});
