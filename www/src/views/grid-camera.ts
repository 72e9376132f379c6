import type { Corner, Snapshot, Viewport } from "../worker/protocol.js";

/** In pixels. Smaller cells are drawn several to a dot. */
export const DOT = 2;
const LARGEST_CELL = 56;
/** Those that a fitted view takes, so that it seldom changes. */
const FITTED_CELLS = [24, 16, 12, 8, 6, 4, 3, DOT];
const SMALLEST_CELL = 2 ** -40;
/** How much of a fitted view the marks may fill. */
const FILL = 0.9;

/** Which part of the plane is shown. Until the user takes over, that is all of it, or the head once cells are dots. */
export class GridCamera {
  readonly #frame: Element;
  #fits: "while legible" | "all" | undefined = "while legible";
  /** Pixels a cell, before rounding: a pinch zooms by less than one at a time. */
  #scale = 24;
  /** In cells, with fractions. Absent while the view follows the head. */
  #corner: { left: number; top: number } | undefined;

  constructor(frame: Element) {
    this.#frame = frame;
  }

  get isOffTheHead(): boolean {
    return !this.#fits && this.#corner !== undefined;
  }

  /** Pixels a cell. */
  get size(): number {
    return this.#scale >= DOT ? Math.round(this.#scale) : DOT / Math.round(DOT / this.#scale);
  }

  get viewport(): Viewport {
    const dot = Math.max(this.size, DOT);
    const count = (pixels: number): number => Math.max(Math.ceil(pixels / dot), 3);
    return {
      width: count(this.#frame.clientWidth),
      height: count(this.#frame.clientHeight),
      span: Math.round(dot / this.size),
      corner: this.#corner && { left: BigInt(Math.round(this.#corner.left)), top: Math.round(this.#corner.top) },
    };
  }

  /** For a new run. */
  start(): void {
    this.#fits &&= "while legible";
    this.#corner = undefined;
  }

  fitAll(): void {
    this.#fits = "all";
    this.#corner = undefined;
  }

  followHead(): void {
    this.#corner = undefined;
  }

  /** Keeps a fitted view around these bounds. Returns whether it moved. */
  track([left, top, right, bottom]: NonNullable<Snapshot["bounds"]>): boolean {
    if (!this.#fits) return false;
    const [{ clientWidth, clientHeight }, before, corner] = [this.#frame, this.size, this.#corner];
    const most = FILL * Math.min(clientWidth / (right - left + 1), clientHeight / (bottom - top + 1));
    const fitted = FITTED_CELLS.find((size) => size <= most);
    if (!most || (!fitted && this.#fits !== "all")) {
      [this.#scale, this.#corner] = [DOT, undefined];
      return before !== DOT || corner !== undefined;
    }
    this.#scale = fitted ?? DOT / Math.ceil(DOT / most);
    const [width, height] = [clientWidth / this.size, clientHeight / this.size];
    const holds = (from: number, first: number, last: number, length: number): boolean =>
      Math.round(from) <= first && last + 1 <= Math.round(from) + length;
    if (
      this.size === before &&
      corner &&
      holds(corner.left, left, right, width) &&
      holds(corner.top, top, bottom, height)
    )
      return false;
    this.#corner = { left: (left + right + 1 - width) / 2, top: (top + bottom + 1 - height) / 2 };
    return this.size !== before || this.#corner.left !== corner?.left || this.#corner.top !== corner.top;
  }

  /** By pixels, from the corner that is `shown`. */
  pan(right: number, down: number, shown: Corner): void {
    const { left, top } = this.#corner ?? shown;
    this.#corner = { left: Number(left) - right / this.size, top: top - down / this.size };
    this.#fits = undefined;
  }

  /** About a point in the frame; without one, about the head unless the user has left it. */
  zoom(factor: number, shown: Corner, x?: number, y?: number): void {
    const isAboutTheHead = x === undefined && !this.isOffTheHead;
    const [right, down] = [x ?? this.#frame.clientWidth / 2, y ?? this.#frame.clientHeight / 2];
    this.pan(-right, -down, shown);
    this.#scale = Math.max(SMALLEST_CELL, Math.min(this.#scale * factor, LARGEST_CELL));
    this.pan(right, down, shown);
    if (isAboutTheHead) this.followHead();
  }
}
