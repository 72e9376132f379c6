// Where the states go: where they were put, or else where dagre puts them.
import type { Graph } from "../../worker/protocol.js";
import { around, type Box, overlap, type Point, type Size, toward } from "./geometry.js";
import { place } from "./layout.js";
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

/** By index in the graph. Nothing if dagre fails. */
export async function arrange(graph: Graph, room: Size): Promise<Point[] | undefined> {
  const given = stretched(graph);
  const places = given.some(Boolean) ? fillIn(graph, given) : await layOut(graph, room);
  return places && spread(graph, places);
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

async function layOut({ nodes, edges }: Graph, room: Size): Promise<Point[] | undefined> {
  const indexOf = new Map(nodes.map(({ state }, index) => [state, index]));
  const loops = new Map(edges.filter(([{ from, to }]) => from === to).map((edge) => [edge[0].from, edge]));
  // dagre lays loops out badly, so a state's box just leaves room for its loop above it.
  const boxes = nodes.map(({ state, name }) => {
    const [own, loop] = [stateSize(name), labelSize(loops.get(state))];
    const above = loop.height && loop.height + LOOP;
    return { width: Math.max(own.width, loop.width), height: own.height + above, above };
  });
  const arrows = edges
    .filter(([{ from, to }]) => from !== to)
    .map((edge) => ({ ...labelSize(edge), from: indexOf.get(edge[0].from) ?? 0, to: indexOf.get(edge[0].to) ?? 0 }));
  const middles = await place({ direction: room.width < room.height ? "TB" : "LR", nodes: boxes, edges: arrows });
  return middles?.map(({ x, y }, index) => ({ x, y: y + (boxes[index]?.above ?? 0) / 2 }));
}
