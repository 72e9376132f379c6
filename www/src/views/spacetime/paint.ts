// Paints a space-time picture from the worker on a canvas. The camera may have moved since the picture was
// requested, so the picture is shifted and scaled to match the camera.
import type { Picture, SpacetimeOrder } from "../../worker/spacetime.js";
import { glyph, INKS } from "../symbols.js";
import type { Axis } from "./axis.js";
import type { SpacetimeCamera } from "./camera.js";

const SMALLEST_LETTERED_CELL = 13;
const GREYS = ["#a4a8b0", "#6a6e76", "#ced1d6"];
const HEAD = "#e84828";

export type Colouring = "symbol" | "state";

/** A picture from the worker, with the request that it answers and all else that is needed to paint it. */
export interface Drawn extends Picture {
  order: SpacetimeOrder;
  bitmap: HTMLCanvasElement;
  colouring: Colouring;
  symbols: string[];
}

export interface Style {
  ink: string;
  line: string;
  font: string;
}

/**
 * Returns the symbols' colours as red, green and blue bytes. When colouring by state, they are greys, so the head
 * stands out.
 */
export function inksFor(colouring: Colouring): number[] {
  const channels = (colour: string): number[] => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return (colouring === "state" ? GREYS : INKS).flatMap(channels);
}

/** Returns a state's colour. Consecutive states' hues differ by the golden angle, which keeps many hues distinct. */
export function stateColour(state: number): string {
  return `hsl(${(8 + state * 137.5) % 360} 78% ${state % 2 ? 47 : 60}%)`;
}

/** Paints every tape, side by side. `pen` must already be scaled so that its unit is one CSS pixel. */
export function paint(pen: CanvasRenderingContext2D, camera: SpacetimeCamera, drawn: Drawn, style: Style): void {
  for (const [tape, space] of camera.spaces.entries()) {
    pen.save();
    pen.translate(Math.round(tape * space.pixels), 0);
    pen.fillStyle = style.line;
    if (tape > 0) pen.fillRect(0, 0, 1, camera.time.pixels);
    pen.beginPath();
    pen.rect(tape > 0 ? 1 : 0, 0, space.pixels, camera.time.pixels);
    pen.clip();
    paintTape(pen, camera.time, space, tape, drawn, style);
    pen.restore();
  }
}

function paintTape(
  pen: CanvasRenderingContext2D,
  time: Axis,
  space: Axis,
  tape: number,
  drawn: Drawn,
  style: Style,
): void {
  const { firstStep, stride, lefts, span, columns } = drawn.order;
  const [rows, left] = [drawn.states.length, lefts[tape] ?? 0n];
  const [x, y] = [space.pixelOf(left), time.pixelOf(firstStep)];
  const width = (space.pixelOf(left + span * BigInt(columns)) - x) / columns;
  const height = (time.pixelOf(firstStep + stride * BigInt(rows)) - y) / rows;
  const isLettered = span * stride === 1n && Math.min(width, height) >= SMALLEST_LETTERED_CELL;
  Object.assign(pen, { imageSmoothingEnabled: false, globalAlpha: isLettered ? 0.3 : 1 });
  pen.drawImage(drawn.bitmap, tape * columns, 0, columns, rows, x, y, width * columns, height * rows);
  pen.globalAlpha = 1;
  if (isLettered) {
    for (let column = 0; column <= columns; column++) pen.fillRect(Math.round(x + column * width), y, 1, rows * height);
    for (let row = 1; row <= rows; row++) pen.fillRect(x, Math.round(y + row * height), columns * width, 1);
  }

  const isByState = drawn.colouring === "state";
  const [headWidth, headHeight] = [Math.max(width, isByState ? 4 : 2), Math.max(height, isByState ? 2 : 1)];
  for (const [row, state] of drawn.states.entries()) {
    const column = drawn.heads[row * lefts.length + tape] ?? -1;
    if (column < 0) continue;
    const box = [x + (column + 0.5) * width - headWidth / 2, y + row * height, headWidth, headHeight] as const;
    pen.fillStyle = pen.strokeStyle = isByState ? stateColour(state) : HEAD;
    pen.lineWidth = 2;
    if (isLettered) pen.strokeRect(box[0] + 1.5, box[1] + 1.5, box[2] - 2, box[3] - 2);
    pen.globalAlpha = !isLettered ? 1 : isByState ? 0.45 : 0;
    pen.fillRect(...box);
    pen.globalAlpha = 1;
  }

  if (!isLettered) return;
  const font = `${Math.min(width, height) * 0.62}px ${style.font}`;
  Object.assign(pen, { font, fillStyle: style.ink, textAlign: "center", textBaseline: "middle" });
  for (let row = 0; row < rows; row++) {
    const cells = drawn.cells.subarray((row * lefts.length + tape) * columns).subarray(0, columns);
    for (const [column, cell] of cells.entries())
      if (cell)
        pen.fillText(glyph(drawn.symbols, cell), x + (column + 0.5) * width, y + (row + 0.56) * height, width - 2);
  }
}
