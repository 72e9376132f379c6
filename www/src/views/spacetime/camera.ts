import { Axis, log2, type Stretch } from "./axis.js";

/** Scales are in bits, as `Axis.setScale` takes them: here 32 and 22 pixels to a cell or a step. */
const CLOSEST = -5;
const CLOSEST_FITTED = -Math.log2(22);
/** A longer run zooms faster, so that single steps are never more than so many doublings away. */
const MOST_DOUBLINGS = 24;

/**
 * Which steps and cells are shown. A run is far longer than it is wide, so time zooms alone until
 * a step is as large as a cell. The head's path thus stays in view.
 */
export class SpacetimeCamera {
  readonly time = new Axis();
  /** By tape. They lie side by side. */
  spaces: Axis[] = [];
  #steps = 1n;
  #tapes: Stretch[] = [];
  /** The scale of the coarser axis. Absent while it shows the whole run. */
  #zoomed: number | undefined;

  get isZoomed(): boolean {
    return this.#zoomed !== undefined;
  }

  setRun(steps: bigint, tapes: Stretch[]): void {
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

  /** About a point, or else the middle. */
  zoom(factor: number, x?: number, y?: number): void {
    const furthest = Math.max(...this.#whole);
    const bits = Math.log2(factor) * Math.max(1, (furthest - CLOSEST) / MOST_DOUBLINGS);
    const scale = Math.max((this.#zoomed ?? furthest) - bits, CLOSEST);
    this.#zoomed = scale < furthest - 0.001 ? scale : undefined;
    this.#apply(x, y);
  }

  /** On each axis where `when` holds. */
  centreOn(step: bigint, heads: bigint[], when: (axis: Axis, place: bigint) => boolean): void {
    const places = [step, ...heads];
    for (const [index, axis] of [this.time, ...this.spaces].entries()) {
      const place = places[index] ?? 0n;
      if (when(axis, place)) axis.centreOn(place);
    }
    this.#apply();
  }

  get #whole(): [cells: number, steps: number] {
    const fitted = (length: bigint, { pixels }: Axis): number =>
      Math.max(log2(length) - Math.log2(pixels), CLOSEST_FITTED);
    const cells = this.#tapes.map(({ length }, tape) => fitted(length, this.spaces[tape] ?? this.time));
    return [Math.max(CLOSEST_FITTED, ...cells), fitted(this.#steps, this.time)];
  }

  #apply(x?: number, y = this.time.pixels / 2): void {
    const [[cells, steps], most] = [this.#whole, this.#zoomed ?? Infinity];
    this.time.setScale(Math.min(steps, most), y);
    this.time.confine({ first: 0n, length: this.#steps }, "start");
    for (const [tape, space] of this.spaces.entries()) {
      space.setScale(Math.min(cells, most), x === undefined ? space.pixels / 2 : x % space.pixels);
      space.confine(this.#tapes[tape] ?? { first: 0n, length: 1n }, "middle");
    }
  }
}
