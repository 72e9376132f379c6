// The texts on a state diagram, and the sizes of its states and labels in pixels.
import type { Graph } from "../../worker/protocol.js";
import { visible } from "../symbols.js";
import type { Size } from "./geometry.js";

export const LINE_HEIGHT = 15;
export const RADIUS = 17;
/** The room that a loop needs between its state and its label. */
export const LOOP_HEIGHT = 22;
const CHARACTER_WIDTH = 7.3;
const LONGEST_TEXT = 32;
const MOST_LINES = 5;

export type Edge = Graph["edges"][number];

/** Returns the indices, among the graph's nodes, of the states that an edge leaves and enters. */
export function endsOf({ nodes }: Graph, [{ from, to }]: Edge): { from: number; to: number } {
  return { from: nodes.findIndex(({ state }) => state === from), to: nodes.findIndex(({ state }) => state === to) };
}

export function shorten(text: string): string {
  const characters = [...visible(text)];
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : characters.join("");
}

function textWidth(text: string): number {
  return CHARACTER_WIDTH * [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 1.7 : 1), 0);
}

export function linesOf([{ labels }]: Edge): string[] {
  const lines =
    labels.length > MOST_LINES
      ? [...labels.slice(0, MOST_LINES - 1), `and ${labels.length - MOST_LINES + 1} more`]
      : labels;
  return lines.map(shorten);
}

export function labelSize(edge: Edge): Size {
  const lines = linesOf(edge);
  return { width: Math.max(0, ...lines.map(textWidth)) + 4, height: lines.length * LINE_HEIGHT };
}

export function stateSize(name: string): Size {
  return { width: Math.max(2 * RADIUS, textWidth(shorten(name)) + 22), height: 2 * RADIUS };
}
