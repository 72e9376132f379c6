// Where the states go: where they were put, or else where dagre puts them.
import dagre from "@dagrejs/dagre";
import type { Position } from "../../worker/position.js";
import type { Graph } from "../../worker/protocol.js";
import { around, type Box, overlap, type Point, toward } from "./geometry.js";
import { LOOP, labelSize, stateSize } from "./measure.js";
import { MOST_MENDED, routeGraph } from "./routes.js";

/** Room for a label between a new state and the others. */
const GAP = 60;
const SPREADS = [
  [1, 1],
  [1.15, 1],
  [1, 1.2],
  [1.3, 1.15],
  [1.15, 1.4],
  [1.5, 1.5],
  [1.9, 1.5],
] as const;
/** The most that a drawing tool's picture is enlarged, to fit our longer labels. */
const MOST_STRETCH = 2;

/** The middle of each state, in the graph's order. */
export function arrange(
  graph: Graph,
  { positions, isTidied, isUpright }: { positions: Position[]; isTidied: boolean; isUpright: boolean },
): Point[] {
  const unused = [...positions];
  const pinned = graph.nodes.map(({ name }) => {
    const index = unused.findIndex(([other]) => other === name);
    const [position] = index < 0 ? [] : unused.splice(index, 1);
    return position && { x: position[1], y: position[2] };
  });
  if (pinned.some(Boolean)) return fillIn(graph, pinned);
  const given = isTidied ? [] : stretched(graph);
  return spread(graph, given.some(Boolean) ? fillIn(graph, given) : layOut(graph, isUpright));
}

/** The least spreading that leaves every label free, if one does. */
function spread(graph: Graph, places: Point[]): Point[] {
  const tried = graph.edges.length <= MOST_MENDED ? SPREADS : [];
  const options = tried.map(([across, down]) => places.map(({ x, y }) => ({ x: x * across, y: y * down })));
  return options.find((option) => routeGraph(graph, option).isClear) ?? places;
}

/** The positions in the program's file, spread until the labels of neighbours fit between them. */
function stretched({ nodes, edges }: Graph): (Point | undefined)[] {
  const byState = new Map(nodes.map((node) => [node.state, node]));
  const needs = edges.flatMap((edge) => {
    const [from, to] = [byState.get(edge[0].from), byState.get(edge[0].to)];
    if (!from?.position || !to?.position || from === to) return [];
    const [across, down] = [Math.abs(to.position[0] - from.position[0]), Math.abs(to.position[1] - from.position[1])];
    const wide = (stateSize(from.name).width + stateSize(to.name).width) / 2 + labelSize(edge).width + 16;
    return [Math.min(wide / across, (labelSize(edge).height + 80) / down)];
  });
  const scale = Math.min(Math.max(1, ...needs), MOST_STRETCH);
  return nodes.map(({ position }) => position && { x: position[0] * scale, y: position[1] * scale });
}

/** A state without a place gets the nearest free one to a state that it is joined to. */
function fillIn({ nodes, edges }: Graph, given: (Point | undefined)[]): Point[] {
  const boxes = new Map<number, Box>();
  for (const [index, { state, name }] of nodes.entries()) {
    const point = given[index];
    if (point) boxes.set(state, { ...point, ...stateSize(name) });
  }
  return nodes.map(({ state, name }) => {
    const known = boxes.get(state);
    if (known) return { x: known.x, y: known.y };
    const joined = edges.flatMap(([{ from, to }]) => (to === state ? from : from === state ? to : []));
    const anchor = joined.map((other) => boxes.get(other)).find(Boolean) ?? around([...boxes.values()]);
    for (let turn = 0; ; turn++) {
      const point = toward(anchor, (turn * Math.PI) / 4, 160 + 80 * (turn >> 3));
      const box = { ...point, ...stateSize(name) };
      if ([...boxes.values()].some((other) => overlap(box, other, GAP))) continue;
      boxes.set(state, box);
      return point;
    }
  });
}

function layOut({ nodes, edges }: Graph, isUpright: boolean): Point[] {
  const layout = new dagre.graphlib.Graph().setGraph({
    rankdir: isUpright ? "TB" : "LR",
    nodesep: 22,
    edgesep: 12,
    ranksep: 34,
  });
  const loops = new Map(edges.filter(([{ from, to }]) => from === to).map((edge) => [edge[0].from, edge]));
  // dagre lays loops out badly, so a state's box just leaves room for its loop above it.
  const boxes = nodes.map(({ state, name }) => {
    const [own, loop] = [stateSize(name), labelSize(loops.get(state))];
    const above = loop.height && loop.height + LOOP;
    const box = { x: 0, y: 0, width: Math.max(own.width, loop.width), height: own.height + above, above };
    layout.setNode(`n${state}`, box);
    return box;
  });
  for (const edge of edges) {
    const [{ from, to }] = edge;
    if (from !== to) layout.setEdge(`n${from}`, `n${to}`, { ...labelSize(edge), labelpos: "c" });
  }
  // It writes its results into the objects that it was given.
  dagre.layout(layout);
  return boxes.map(({ x, y, above }) => ({ x, y: y + above / 2 }));
}
