// The text on a diagram, and the room that it takes.
import type { Graph } from "../../worker/protocol.js";
import { visible } from "../symbols.js";
import type { Size } from "./geometry.js";

export const LINE = 15;
export const RADIUS = 17;
/** How far a loop stands out from its state. */
export const LOOP = 22;
const CHARACTER = 7.3;
const LONGEST_TEXT = 32;
const MOST_LINES = 5;

export type Edge = Graph["edges"][number];

export function shorten(text: string): string {
  const characters = [...visible(text)];
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : characters.join("");
}

function textWidth(text: string): number {
  return CHARACTER * [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 1.7 : 1), 0);
}

export function linesOf([{ labels }]: Edge): string[] {
  const lines =
    labels.length > MOST_LINES
      ? [...labels.slice(0, MOST_LINES - 1), `and ${labels.length - MOST_LINES + 1} more`]
      : labels;
  return lines.map(shorten);
}

export function labelSize(edge: Edge | undefined): Size {
  const lines = edge ? linesOf(edge) : [];
  return { width: Math.max(0, ...lines.map(textWidth)) + 4, height: lines.length * LINE };
}

export function stateSize(name: string): Size {
  return { width: Math.max(2 * RADIUS, textWidth(shorten(name)) + 22), height: 2 * RADIUS };
}
