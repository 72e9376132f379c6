// dagre can take seconds, so it has a worker of its own, which the page can end.
import dagre from "@dagrejs/dagre";

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** An edge's size is that of its label. Edges name nodes by index. */
export interface Sketch {
  direction: "LR" | "TB";
  nodes: Size[];
  edges: (Size & { from: number; to: number })[];
}

/** Points are the middles of nodes and labels. */
export interface Placement extends Size {
  nodes: Point[];
  edges: (Point & { points: Point[] })[];
}

addEventListener("message", ({ data: sketch }: MessageEvent<Sketch>) => {
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: sketch.direction,
    nodesep: 20,
    edgesep: 12,
    ranksep: 26,
    marginx: 28,
    marginy: 14,
  });
  for (const [index, node] of sketch.nodes.entries()) graph.setNode(`n${index}`, node);
  for (const edge of sketch.edges)
    graph.setEdge(`n${edge.from}`, `n${edge.to}`, Object.assign(edge, { labelpos: "c" }));
  // It writes its results into the objects that it was given.
  dagre.layout(graph);
  const { width, height } = graph.graph();
  postMessage({ width, height, ...sketch });
});
