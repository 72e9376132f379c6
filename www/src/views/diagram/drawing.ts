// Draws the state diagram as SVG. The attributes set here style a saved file; on the page, diagram.css overrides them.

import type { Position } from "../../worker/position.js";
import type { Graph, Range } from "../../worker/protocol.js";
import { svg } from "../dom.js";
import { visible } from "../symbols.js";
import { angleTo, around, type Box, corners, type Point } from "./geometry.js";
import { positionsIn } from "./layout.js";
import { type Edge, LINE_HEIGHT, linesOf, RADIUS, shorten } from "./measure.js";
import type { Layout, Route } from "./route.js";

const INK = "#24211c";
const MARGIN = 16;

export interface Drawing {
  graph: Graph;
  layout: Layout;
  element: SVGGElement;
  /** A box that contains everything drawn, with a margin. */
  bounds: Box;
  /** The name and the middle of each state, in the order of the graph's nodes. */
  positions: Position[];
  /** The element of each state, in the order of the graph's nodes. */
  states: SVGElement[];
  /** The element of each edge, in the order of the graph's edges. */
  edges: SVGElement[];
  /** The element of each state, by the state's id. */
  byState: Map<number, SVGElement>;
  /** The edge that shows each rule. The key is the state's id and the rule's index, joined by a space. */
  byRule: Map<string, SVGElement>;
}

/** Draws a graph as `layout` says. A click on a state or an edge calls `visit` with its range in the program. */
export function draw(graph: Graph, layout: Layout, visit: (range: Range) => void): Drawing {
  const [{ nodes, edges }, { states, routes, startMarks }] = [graph, layout];
  const element = svg("g", {
    "font-family": "DejaVu Sans Mono, Menlo, Consolas, monospace",
    "font-size": 12,
    "text-anchor": "middle",
    fill: INK,
  });
  const boxes = [...states, ...routes.flatMap(({ label, bounds }) => [label, bounds])];
  const drawing: Drawing = {
    graph,
    layout,
    element,
    bounds: around(boxes.flatMap(corners), MARGIN),
    positions: positionsIn(graph, layout),
    states: [],
    edges: [],
    byState: new Map(),
    byRule: new Map(),
  };
  for (const [index, edge] of edges.entries()) {
    const group = drawEdge(edge, routes[index] as Route, () => visit(edge[1]));
    for (const rule of edge[0].rules) drawing.byRule.set(`${edge[0].from} ${rule}`, group);
    drawing.edges.push(group);
    element.append(group);
  }
  for (const [index, node] of nodes.entries()) {
    const group = drawState(node, states[index] as Box, startMarks.get(index), () => visit(node.range));
    drawing.states.push(group);
    drawing.byState.set(node.state, group);
    element.append(group);
  }
  return drawing;
}

function drawEdge(edge: Edge, { curve, label: { x, y, width, height } }: Route, visit: () => void): SVGElement {
  const [start, ...rest] = curve.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return svg(
    "g",
    { class: "edge", onclick: visit },
    svg("title", {}, edge[0].labels.map(visible).join("\n")),
    svg("path", { d: `M${start}C${rest.join(" ")}`, fill: "none", stroke: INK }),
    arrowHead(curve[2], curve[3], 8, 3.5),
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4, fill: "white" }),
    ...linesOf(edge).map((line, index) => svg("text", { x, y: y - height / 2 + index * LINE_HEIGHT + 11 }, line)),
  );
}

function drawState(
  { name, isFinal }: Graph["nodes"][number],
  { x, y, width }: Box,
  startMark: Pick<Route, "curve"> | undefined,
  visit: () => void,
): SVGElement {
  const half = width / 2;
  const outline = (inset: number): SVGElement =>
    svg("rect", {
      x: x - half + inset,
      y: y - RADIUS + inset,
      width: 2 * (half - inset),
      height: 2 * (RADIUS - inset),
      rx: RADIUS - inset,
      fill: "white",
      stroke: INK,
    });
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    visit();
  };
  return svg(
    "g",
    { class: "node", role: "button", tabindex: 0, "aria-label": `State ${visible(name)}`, onclick: visit, onkeydown },
    startMark && arrowHead(startMark.curve[0], startMark.curve[3], 11, 7),
    outline(0),
    isFinal && outline(3),
    svg("text", { x, y: y + 4 }, shorten(name)),
  );
}

/** Draws a triangle whose point is at `tip` and faces away from `tail`. */
function arrowHead(tail: Point, tip: Point, length: number, halfWidth: number): SVGElement {
  const degrees = (angleTo(tail, tip) * 180) / Math.PI;
  const points = `0,0 ${-length},${-halfWidth} ${-length},${halfWidth}`;
  return svg("polygon", { points, transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` });
}

export function toSvgFile({ element, bounds }: Drawing): string {
  const [width, height] = [Math.ceil(bounds.width), Math.ceil(bounds.height)];
  const [x, y] = [Math.floor(bounds.x - width / 2), Math.floor(bounds.y - height / 2)];
  const copy = element.cloneNode(true) as SVGElement;
  for (const part of copy.querySelectorAll("g"))
    for (const name of ["class", "role", "tabindex", "aria-description"]) part.removeAttribute(name);
  const file = svg(
    "svg",
    { width, height, viewBox: `${x} ${y} ${width} ${height}` },
    svg("rect", { x, y, width, height, fill: "white" }),
    copy,
  );
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
