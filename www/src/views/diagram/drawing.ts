// The state diagram as SVG. Its attributes are the look of a saved file; the page's styles override them.

import type { Graph, Range } from "../../worker/protocol.js";
import { svg } from "../dom.js";
import { visible } from "../symbols.js";
import { place } from "./layout.js";
import type { Point, Size } from "./layout-worker.js";

const CHARACTER = 7.3;
const LINE = 15;
const RADIUS = 17;
const LOOP = 22;
const LONGEST_TEXT = 24;
const MOST_LINES = 5;
const INK = "#24211c";

export interface Drawing extends Size {
  element: SVGGElement;
  byState: Map<number, SVGElement>;
  /** By `state rule`. */
  byRule: Map<string, SVGElement>;
}

type Edge = Graph["edges"][number];
/** A state's shape: its middle, and half its width. */
type Pill = Point & { half: number };

function shorten(text: string): string {
  const characters = [...visible(text)];
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : characters.join("");
}

function textWidth(text: string): number {
  return CHARACTER * [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 1.7 : 1), 0);
}

function linesOf([{ labels }]: Edge): string[] {
  const lines =
    labels.length > MOST_LINES
      ? [...labels.slice(0, MOST_LINES - 1), `and ${labels.length - MOST_LINES + 1} more`]
      : labels;
  return lines.map(shorten);
}

function labelSize(edge: Edge | undefined): Size {
  const lines = edge ? linesOf(edge) : [];
  return { width: Math.max(0, ...lines.map(textWidth)) + 4, height: lines.length * LINE };
}

export async function draw(
  { nodes, edges }: Graph,
  room: Size,
  visit: (range: Range) => void,
): Promise<Drawing | undefined> {
  const indexOf = new Map(nodes.map(({ state }, index) => [state, index]));
  const loops = new Map(edges.filter(([{ from, to }]) => from === to).map((edge) => [edge[0].from, edge]));
  const arrows = edges.filter(([{ from, to }]) => from !== to);
  // dagre draws loops badly, so a state's box just leaves room for its loop above it.
  const boxes = nodes.map(({ state, name }) => {
    const [half, loop] = [Math.max(RADIUS, textWidth(shorten(name)) / 2 + 11), labelSize(loops.get(state))];
    return { half, width: Math.max(2 * half, loop.width), height: 2 * RADIUS + (loop.height && loop.height + LOOP) };
  });
  const sketched = arrows.map((edge) => ({
    ...labelSize(edge),
    from: indexOf.get(edge[0].from) ?? 0,
    to: indexOf.get(edge[0].to) ?? 0,
  }));
  const placement = await place({ direction: room.width < room.height ? "TB" : "LR", nodes: boxes, edges: sketched });
  if (!placement) return undefined;

  const pillOf = (state: number): Pill => {
    const index = indexOf.get(state) ?? 0;
    const [{ x, y } = { x: 0, y: 0 }, { half, height } = { half: 0, height: 0 }] = [
      placement.nodes[index],
      boxes[index],
    ];
    return { x, y: y + height / 2 - RADIUS, half };
  };
  const element = svg("g", {
    "font-family": "DejaVu Sans Mono, Menlo, Consolas, monospace",
    "font-size": 12,
    "text-anchor": "middle",
    fill: INK,
  });
  const drawing: Drawing = {
    element,
    width: placement.width,
    height: placement.height,
    byState: new Map(),
    byRule: new Map(),
  };
  const addEdge = (edge: Edge, path: string, [tail, tip]: Point[], label: Point): void => {
    const [{ from, rules, labels }, range] = edge;
    const lines = linesOf(edge).map((line, index, all) =>
      svg("text", { x: label.x, y: label.y + (index - all.length / 2) * LINE + 11 }, line),
    );
    const { width, height } = labelSize(edge);
    const backing = svg("rect", {
      x: label.x - width / 2,
      y: label.y - height / 2,
      width,
      height,
      rx: 4,
      fill: "white",
    });
    const curve = svg("path", { d: path, fill: "none", stroke: INK });
    const group = svg(
      "g",
      { class: "edge", onclick: () => visit(range) },
      svg("title", {}, labels.map(visible).join("\n")),
      curve,
      tail && tip && arrowHead(tail, tip),
      backing,
      ...lines,
    );
    for (const rule of rules) drawing.byRule.set(`${from} ${rule}`, group);
    element.append(group);
  };
  for (const [index, edge] of arrows.entries()) {
    const { points = [], x = 0, y = 0 } = placement.edges[index] ?? {};
    const inner = points.slice(1, -1);
    const route = [
      rim(pillOf(edge[0].from), inner[0] ?? { x, y }),
      ...inner,
      rim(pillOf(edge[0].to), inner.at(-1) ?? { x, y }),
    ];
    addEdge(edge, smooth(route), route.slice(-2), { x, y });
  }
  for (const [state, edge] of loops) {
    const { x, y: middle } = pillOf(state);
    const y = middle - RADIUS + 1;
    addEdge(
      edge,
      `M${x - 6} ${y}c-16 -26 28 -26 12 0`,
      [
        { x: x + 12, y: y - 16 },
        { x: x + 6, y },
      ],
      { x, y: y - LOOP - labelSize(edge).height / 2 },
    );
  }
  for (const node of nodes) {
    const group = drawState(node, pillOf(node.state), () => visit(node.range));
    drawing.byState.set(node.state, group);
    element.append(group);
  }
  return drawing;
}

function drawState(
  { name, starts, isFinal }: Graph["nodes"][number],
  { x, y, half }: Pill,
  visit: () => void,
): SVGElement {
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
    starts && svg("polygon", { points: `${x - half},${y} ${x - half - 11},${y - 7} ${x - half - 11},${y + 7}` }),
    outline(0),
    isFinal && outline(3),
    svg("text", { x, y: y + 4 }, shorten(name)),
  );
}

/** Where a line to `toward` leaves the shape, aiming from the middle of its nearer round end. */
function rim({ x, y, half }: Pill, toward: Point): Point {
  const from = Math.max(x - half + RADIUS, Math.min(toward.x, x + half - RADIUS));
  const angle = Math.atan2(toward.y - y, toward.x - from);
  return { x: from + RADIUS * Math.cos(angle), y: y + RADIUS * Math.sin(angle) };
}

/** Rounds each corner between the middles of its two sides. */
function smooth(route: Point[]): string {
  const curves = route.map(({ x, y }, index) => {
    const next = route[index + 1];
    if (index === 0 || !next) return `${index === 0 ? "M" : "L"}${x} ${y}`;
    return index + 2 === route.length
      ? `Q${x} ${y} ${next.x} ${next.y}`
      : `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return curves.join("");
}

function arrowHead(tail: Point, tip: Point): SVGElement {
  const degrees = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  return svg("polygon", { points: "0,0 -8,-3.5 -8,3.5", transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` });
}

export function toSvgFile({ element, width, height }: Drawing): string {
  const copy = element.cloneNode(true) as SVGElement;
  for (const part of copy.querySelectorAll("g"))
    for (const name of ["class", "role", "tabindex"]) part.removeAttribute(name);
  const file = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg("rect", { width, height, fill: "white" }),
    copy,
  );
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
