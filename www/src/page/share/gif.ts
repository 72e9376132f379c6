// Draws a range of steps as an animated GIF. This module is downloaded only when a GIF is first requested.
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { formatCount } from "../../views/counts.js";
import { h } from "../../views/dom.js";
import { displayStatusOf, haltWord } from "../../views/status.js";
import { glyph, ink, visible } from "../../views/symbols.js";
import type { Excerpt, Shot } from "../../worker/excerpt.js";
import type { TapeWindow } from "../../worker/protocol.js";
import { CAPTION_HEIGHT, gifLimits, heightWith, MARGIN, TAPE_GAP } from "./gif-size.js";

const COLOURS = {
  paper: "#fffdf8",
  rule: "#d5ccb9",
  text: "#24211c",
  muted: "#665f53",
  running: "#c23a17",
};
const TONES: Record<string, string> = { halted: "#25693a", rejected: "#b3212d" };
const MONO = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const NARROWEST = 300;
const LARGEST_CELL = 36;
const SMALLEST_LETTERED_CELL = 12;
const PALETTE_FRAMES = 8;
/**
 * A GIF's timing, in milliseconds. The animation aims to last `aim`, each frame lasts between `fastest` and `slowest`,
 * and the last frame lasts `lastFrame`.
 */
const LENGTH = { aim: 14_000, fastest: 80, slowest: 400, lastFrame: 2500 };

export interface Gif {
  file: Blob;
  width: number;
  height: number;
}

/** Draws the steps of `excerpt` as a GIF. It gives up and returns `undefined` if `isWanted` returns false meanwhile. */
export async function drawGif(excerpt: Excerpt, isWanted: () => boolean): Promise<Gif | undefined> {
  const painter = new Painter(excerpt);
  const { shots } = excerpt;
  const { width, height } = painter;
  const samples = new Uint8ClampedArray(4 * width * height * PALETTE_FRAMES);
  for (let index = 0; index < PALETTE_FRAMES; index++) {
    const shot = shots[Math.round((index * (shots.length - 1)) / (PALETTE_FRAMES - 1))] ?? shots[0];
    samples.set(painter.paint(shot), 4 * width * height * index);
  }
  const palette = quantize(samples, 128);
  const pace = Math.max(LENGTH.fastest, Math.min(LENGTH.aim / shots.length, LENGTH.slowest));
  const encoder = GIFEncoder();
  let rested = performance.now();
  for (const [index, shot] of shots.entries()) {
    const delay = index === shots.length - 1 ? LENGTH.lastFrame : pace;
    encoder.writeFrame(applyPalette(painter.paint(shot), palette), width, height, {
      delay,
      ...(index === 0 && { palette }),
    });
    if (performance.now() - rested < 30) continue;
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return undefined;
    rested = performance.now();
  }
  encoder.finish();
  return { file: new Blob([encoder.bytes()], { type: "image/gif" }), width, height };
}

class Painter {
  readonly width: number;
  readonly height: number;
  readonly #pen: CanvasRenderingContext2D;
  readonly #left: number;
  readonly #layout: Excerpt["layout"];
  readonly #cell: { width: number; height: number };

  constructor({ layout, shots: [{ windows }] }: Excerpt) {
    const window = { width: Math.max(...windows.map(({ width }) => width)), height: windows[0]?.height ?? 1 };
    const room = gifLimits(layout).pixels;
    const fitting = (pixels: number, cells: number, most: number): number => Math.min(Math.floor(pixels / cells), most);
    const longest = layout.symbols.reduce((most, symbol) => Math.max(most, symbol.length), 1);
    const height = Math.min(
      fitting(room.height, window.height, LARGEST_CELL),
      layout.tape === "plane" ? fitting(room.width, window.width, LARGEST_CELL) : Infinity,
    );
    const width =
      layout.tape === "plane" ? height : fitting(room.width, window.width, Math.max(LARGEST_CELL, 10 * longest + 12));
    this.#layout = layout;
    this.#cell = { width, height };
    this.width = Math.max(width * window.width, NARROWEST) + 2 * MARGIN;
    this.height = heightWith(layout, height * window.height);
    this.#left = (this.width - width * window.width) >> 1;
    const pen = h("canvas", { width: this.width, height: this.height }).getContext("2d", { willReadFrequently: true });
    if (!pen) throw new Error("the browser would not draw the picture; reload, and try again");
    this.#pen = pen;
  }

  paint(shot: Shot): Uint8ClampedArray {
    const pen = this.#pen;
    const tone = TONES[displayStatusOf(shot)] ?? COLOURS.running;
    pen.resetTransform();
    pen.fillStyle = COLOURS.paper;
    pen.fillRect(0, 0, this.width, this.height);
    pen.textBaseline = "middle";
    this.#paintCaption(shot, tone);
    if (this.#layout.usesStack) this.#paintStack(shot);
    pen.translate(this.#left, MARGIN + CAPTION_HEIGHT);
    for (const window of shot.windows) {
      this.#paintCells(window, shot, tone);
      pen.translate(0, this.#cell.height + TAPE_GAP);
    }
    return pen.getImageData(0, 0, this.width, this.height).data;
  }

  #paintCaption(shot: Shot, tone: string): void {
    const { stateName, steps, status } = shot;
    const pen = this.#pen;
    const [half, middle] = [this.width / 2 - MARGIN, MARGIN + 11];
    // A numeric state name gets the prefix "state", because a bare number could be mistaken for a symbol or a step
    // count.
    const name = visible(stateName).slice(0, 40).replace(/^\d+$/, "state $&");
    Object.assign(pen, { font: `600 13px ${MONO}`, textAlign: "left", fillStyle: tone });
    pen.beginPath();
    pen.roundRect(MARGIN, MARGIN, Math.min(pen.measureText(name).width, half - 40) + 20, 22, 11);
    pen.fill();
    pen.fillStyle = "white";
    pen.fillText(name, MARGIN + 10, middle + 1, half - 40);
    Object.assign(pen, { font: `13px ${MONO}`, textAlign: "right", fillStyle: COLOURS.text });
    pen.fillText(
      `${status === "halted" ? `${haltWord(shot)}, step` : "Step"} ${formatCount(steps)}`,
      this.width - MARGIN,
      middle + 1,
      half + 12,
    );
  }

  #paintStack({ stack }: Shot): void {
    const symbols = stack.map((cell) => glyph(this.#layout.symbols, cell).trim() || "□");
    Object.assign(this.#pen, { textAlign: "left", fillStyle: COLOURS.muted });
    this.#pen.fillText(`Stack, top first: ${symbols.join(" ") || "empty"}`, MARGIN, this.height - MARGIN - 6);
  }

  #paintCells(window: TapeWindow, { row, length }: Shot, tone: string): void {
    const [pen, { width, height }] = [this.#pen, this.#cell];
    const lettered = height >= SMALLEST_LETTERED_CELL;
    Object.assign(pen, { textAlign: "center", lineWidth: 1, strokeStyle: COLOURS.rule });
    window.cells.forEach((cell, index) => {
      const [x, y] = [(index % window.width) * width, Math.floor(index / window.width) * height];
      const position = window.left + BigInt(index);
      if (position < 0n ? length !== undefined || this.#layout.oneWay : position >= (length ?? Infinity)) return;
      pen.fillStyle = lettered ? `${ink(cell)}40` : ink(cell);
      if (cell !== 0) pen.fillRect(x, y, width, height);
      if (!lettered) return;
      const text = glyph(this.#layout.symbols, cell);
      const size = Math.min(height * (cell === 0 || text.length > 1 ? 0.38 : 0.55), width);
      pen.strokeRect(x + 0.5, y + 0.5, width, height);
      Object.assign(pen, {
        font: `${cell ? 600 : 400} ${size}px ${MONO}`,
        fillStyle: cell ? COLOURS.text : COLOURS.muted,
      });
      pen.fillText(text, x + width / 2 + 0.5, y + height * 0.55, width - 3);
    });
    Object.assign(pen, { lineWidth: lettered ? 3 : 2, strokeStyle: tone });
    pen.strokeRect(Number(window.column - window.left) * width + 0.5, (row - window.top) * height + 0.5, width, height);
  }
}
