// Draws what the playground adds to a diagram for editing. It lies beside the drawing, so saved pictures leave it out.
import type { Drawing } from "../../views/diagram/drawing.js";
import type { Box } from "../../views/diagram/geometry.js";
import type { Route } from "../../views/diagram/route.js";
import { svg } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { EditableGraph, EditableNode } from "../../worker/written-graph.js";

/** A label's button is at least this many pixels wide and high, however short the label is. */
const SMALLEST_BUTTON = 24;

/** Marks the states that have errors or are blocks. Returns a button for each edge's label, in the edges' order. */
export function addOverlay({ element, layout, states }: Drawing, graph: EditableGraph): SVGElement[] {
  const badges = graph.nodes.flatMap((node, index) => {
    const [state, box] = [states[index] as SVGElement, layout.states[index] as Box];
    state.classList.toggle("faulty", node.hasError);
    state.classList.toggle("block", node.isBlock);
    state.setAttribute("aria-description", describe(node));
    return node.hasError ? [errorBadge(box)] : [];
  });
  const nameOf = (id: number): string => visible(graph.nodes.find(({ state }) => state === id)?.name ?? "");
  const labels = graph.edges.map(([{ from, to, labels }], index) => {
    const { x, y, ...size } = (layout.routes[index] as Route).label;
    const [width, height] = [Math.max(size.width + 4, SMALLEST_BUTTON), Math.max(size.height + 4, SMALLEST_BUTTON)];
    const lines = labels.map(visible);
    const name = `From ${nameOf(from)} to ${nameOf(to)}: ${lines.join("; ")}`;
    return svg(
      "rect",
      {
        class: "rule-button",
        role: "button",
        tabindex: 0,
        "aria-label": name,
        rx: 5,
        width,
        height,
        x: x - width / 2,
        y: y - height / 2,
      },
      svg("title", {}, lines.join("\n")),
    );
  });
  element.after(svg("g", {}, ...labels, ...badges));
  return labels;
}

function describe({ starts, accepts, isBlock, hasError }: EditableNode): string {
  const facts = [hasError && "Has an error.", starts && "Start.", accepts && "Accepts.", isBlock && "Building block."];
  return facts.filter(Boolean).join(" ");
}

function errorBadge({ x, y, width, height }: Box): SVGElement {
  return svg(
    "g",
    { class: "error-badge", "aria-hidden": "true", transform: `translate(${x + width / 2 - 4} ${y - height / 2 + 2})` },
    svg("circle", { r: 8 }),
    svg("path", { d: "M0 -4v4.5M0 4v.1" }),
  );
}
