import { Axis, type Extent, log2 } from "./axis.js";

/** The closest zoom, which gives a cell or a step 32 pixels. A scale is the log2 of the cells or steps in one pixel. */
const CLOSEST = -5;
/** The closest that fitting a short run zooms in, which gives a cell or a step 22 pixels. */
const CLOSEST_FITTED = -Math.log2(22);
/** Zooming speeds up for a long run, so that this many doublings always lead from the whole run to single steps. */
const MOST_DOUBLINGS = 24;

/**
 * Decides which steps and cells are shown. A run has far more steps than cells, so only the time axis zooms until
 * a step is as large as a cell. That keeps the head's path in view.
 */
export class SpacetimeCamera {
  readonly time = new Axis();
  /** The horizontal axis of each tape. The tapes are drawn side by side. */
  spaces: Axis[] = [];
  #steps = 1n;
  #tapes: Extent[] = [];
  /**
   * The scale that the user has zoomed to, which no axis may exceed. It is `undefined` while the whole run is shown.
   */
  #zoomed: number | undefined;

  get isZoomed(): boolean {
    return this.#zoomed !== undefined;
  }

  setRun(steps: bigint, tapes: Extent[]): void {
    if (steps < this.#steps) this.#zoomed = undefined;
    this.#steps = steps;
    this.#tapes = tapes;
    this.spaces = tapes.map((_, tape) => this.spaces[tape] ?? new Axis());
  }

  setSize(width: number, height: number): void {
    this.time.pixels = height;
    for (const space of this.spaces) space.pixels = width / this.spaces.length;
    this.#apply();
  }

  fit(): void {
    this.#zoomed = undefined;
    this.#apply();
  }

  pan(right: number, down: number): void {
    this.time.shift(down);
    for (const space of this.spaces) space.shift(right);
    this.#apply();
  }

  /** Zooms around the pixel (`x`, `y`), or around the middle of the view if no pixel is given. */
  zoom(factor: number, x?: number, y?: number): void {
    const furthest = Math.max(...this.#fittedScales);
    const bits = Math.log2(factor) * Math.max(1, (furthest - CLOSEST) / MOST_DOUBLINGS);
    const scale = Math.max((this.#zoomed ?? furthest) - bits, CLOSEST);
    this.#zoomed = scale < furthest - 0.001 ? scale : undefined;
    this.#apply(x, y);
  }

  /** Centres the time axis on `step` and each tape's axis on its head, but only the axes for which `when` is true. */
  centreOn(step: bigint, heads: bigint[], when: (axis: Axis, place: bigint) => boolean): void {
    const places = [step, ...heads];
    for (const [index, axis] of [this.time, ...this.spaces].entries()) {
      const place = places[index] ?? 0n;
      if (when(axis, place)) axis.centreOn(place);
    }
    this.#apply();
  }

  /** The scales at which all the used cells, and all the steps, fit into the view. */
  get #fittedScales(): [cells: number, steps: number] {
    const fitted = (length: bigint, { pixels }: Axis): number =>
      Math.max(log2(length) - Math.log2(pixels), CLOSEST_FITTED);
    const cells = this.#tapes.map(({ length }, tape) => fitted(length, this.spaces[tape] ?? this.time));
    return [Math.max(CLOSEST_FITTED, ...cells), fitted(this.#steps, this.time)];
  }

  #apply(x?: number, y = this.time.pixels / 2): void {
    const [[cells, steps], most] = [this.#fittedScales, this.#zoomed ?? Infinity];
    this.time.setScale(Math.min(steps, most), y);
    this.time.confine({ first: 0n, length: this.#steps }, "start");
    for (const [tape, space] of this.spaces.entries()) {
      space.setScale(Math.min(cells, most), x === undefined ? space.pixels / 2 : x % space.pixels);
      space.confine(this.#tapes[tape] ?? { first: 0n, length: 1n }, "middle");
    }
  }
}
