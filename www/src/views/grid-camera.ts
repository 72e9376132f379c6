import type { Corner, Snapshot, Viewport } from "../worker/protocol.js";

/** The side, in pixels, of the smallest square that is drawn. When cells are smaller, one dot stands for several. */
export const DOT = 2;
const LARGEST_CELL = 56;
/** The cell sizes, in pixels, that automatic fitting chooses from. They are few, so that the scale seldom changes. */
const FITTED_CELL_SIZES = [24, 16, 12, 8, 6, 4, 3, DOT];
const SMALLEST_CELL = 2 ** -40;
/** The share of a fitted view's width and height that the used part of the tape may fill. */
const FILL = 0.9;

/**
 * Decides which part of a two-dimensional tape is shown. Until the user pans or zooms, the camera fits all the used
 * cells into view. Once they no longer fit at one dot a cell, it follows the head instead.
 */
export class GridCamera {
  readonly #frame: Element;
  /** When the camera fits the used cells into view. It is `undefined` once the user has panned or zoomed. */
  #fits: "while legible" | "all" | undefined = "while legible";
  /** The side of a cell in pixels. It is not rounded, because one move of a pinch changes it by less than a pixel. */
  #scale = 24;
  /** The view's top left corner, in fractional cells. It is `undefined` while the view follows the head. */
  #corner: { left: number; top: number } | undefined;

  constructor(frame: Element) {
    this.#frame = frame;
  }

  /** Whether the user has moved the view, so that it no longer follows the head. */
  get isPanned(): boolean {
    return !this.#fits && this.#corner !== undefined;
  }

  /** The side of a cell as it is drawn, in pixels: a whole number, or one dot divided by a whole number. */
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

  /** Returns the view to the head for a new run, and keeps any zoom that the user has chosen. */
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

  /** While the view is fitted, keeps the cells within these bounds in view. Returns whether the view changed. */
  track([left, top, right, bottom]: NonNullable<Snapshot["bounds"]>): boolean {
    if (!this.#fits) return false;
    const [{ clientWidth, clientHeight }, before, corner] = [this.#frame, this.size, this.#corner];
    const most = FILL * Math.min(clientWidth / (right - left + 1), clientHeight / (bottom - top + 1));
    const fitted = FITTED_CELL_SIZES.find((size) => size <= most);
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

  /** Moves the content by pixels. If the view was following the head, it starts from `shown`, the corner on screen. */
  pan(right: number, down: number, shown: Corner): void {
    const { left, top } = this.#corner ?? shown;
    this.#corner = { left: Number(left) - right / this.size, top: top - down / this.size };
    this.#fits = undefined;
  }

  /** Zooms around the pixel (`x`, `y`). Without a pixel, it zooms around the head, or the middle of a panned view. */
  zoom(factor: number, shown: Corner, x?: number, y?: number): void {
    const isAroundHead = x === undefined && !this.isPanned;
    const [right, down] = [x ?? this.#frame.clientWidth / 2, y ?? this.#frame.clientHeight / 2];
    this.pan(-right, -down, shown);
    this.#scale = Math.max(SMALLEST_CELL, Math.min(this.#scale * factor, LARGEST_CELL));
    this.pan(right, down, shown);
    if (isAroundHead) this.followHead();
  }
}
