// Places the states of a diagram from positions that the user or the program's file has given.
import type { Position } from "../../worker/position.js";
import type { Graph } from "../../worker/protocol.js";
import { around, type Box, overlap, type Point, toward } from "./geometry.js";
import { labelSize, stateSize } from "./measure.js";

/** How many pixels a newly placed state keeps from the others, which leaves room for a label. */
const GAP = 60;
/** The most that the positions in a program's file are scaled up, to fit our labels, which may be longer. */
const MOST_STRETCH = 2;

/**
 * Returns the middle of each state, or `undefined` if `positions` names none of the states. A state that is named
 * stays exactly where it is, and any other state gets a free place nearby.
 */
export function placePinned(graph: Graph, positions: Position[]): Point[] | undefined {
  const unused = [...positions];
  const pinned = graph.nodes.map(({ name }) => {
    const index = unused.findIndex(([other]) => other === name);
    const [position] = index < 0 ? [] : unused.splice(index, 1);
    return position && { x: position[1], y: position[2] };
  });
  return pinned.some(Boolean) ? fillIn(graph, pinned) : undefined;
}

/**
 * Returns the middle of each state as the program's file has drawn it, or `undefined` if the file has no positions.
 */
export function placeAsInFile(graph: Graph): Point[] | undefined {
  const points = graph.nodes.map(({ position }) => position && { x: position[0], y: position[1] });
  return points.some(Boolean) ? fillIn(graph, points) : undefined;
}

/**
 * Returns the positions in the program's file, scaled up until each label fits between the two states that it joins.
 */
export function stretchFromFile(graph: Graph): Point[] {
  const { nodes, edges } = graph;
  const byState = new Map(nodes.map((node) => [node.state, node]));
  const needs = edges.flatMap((edge) => {
    const [from, to] = [byState.get(edge[0].from), byState.get(edge[0].to)];
    if (!from?.position || !to?.position || from === to) return [];
    const [across, down] = [Math.abs(to.position[0] - from.position[0]), Math.abs(to.position[1] - from.position[1])];
    const wide = (stateSize(from.name).width + stateSize(to.name).width) / 2 + labelSize(edge).width + 16;
    return [Math.min(wide / across, (labelSize(edge).height + 80) / down)];
  });
  const scale = Math.min(Math.max(1, ...needs), MOST_STRETCH);
  const points = nodes.map(({ position }) => position && { x: position[0] * scale, y: position[1] * scale });
  return fillIn(graph, points);
}

/** Completes `given`, by putting each state that has no place at the nearest free spot around one of its neighbours. */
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
    for (let attempt = 0; ; attempt++) {
      const point = toward(anchor, (attempt * Math.PI) / 4, 160 + 80 * (attempt >> 3));
      const box = { ...point, ...stateSize(name) };
      if ([...boxes.values()].some((other) => overlap(box, other, GAP))) continue;
      boxes.set(state, box);
      return point;
    }
  });
}
