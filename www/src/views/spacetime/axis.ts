// One axis of the space-time diagram, which maps steps or cells to pixels.
// Step and cell numbers can have thousands of digits, so positions are fixed-point bigints.

const FRACTION_BITS = 24;
const ONE = 1n << BigInt(FRACTION_BITS);

/** A range of consecutive steps or cells. */
export interface Extent {
  first: bigint;
  length: bigint;
}

export function log2(number: bigint): number {
  const dropped = Math.max(number.toString(16).length - 12, 0) * 4;
  return Math.log2(Number(number >> BigInt(dropped))) + dropped;
}

function floorTo(number: bigint, unit: bigint): bigint {
  return number - (((number % unit) + unit) % unit);
}

export class Axis {
  /** The length of the view along this axis, in pixels. */
  pixels = 1;
  /** The step or cell at pixel 0, in fixed point. */
  #start = 0n;
  /** How many steps or cells one pixel covers, in fixed point. */
  #unit = ONE;

  /** Makes one pixel cover 2 to the power `bits` steps or cells. The content at pixel `still` does not move. */
  setScale(bits: number, still = 0): void {
    const wholeBits = Math.floor(bits);
    this.shift(-still);
    this.#unit = BigInt(Math.round(2 ** (bits - wholeBits + FRACTION_BITS))) << BigInt(wholeBits);
    this.shift(still);
  }

  /** Moves the content right or down by `pixels`. */
  shift(pixels: number): void {
    this.#start -= this.#length(pixels);
  }

  centreOn(place: bigint): void {
    this.#start = place * ONE + ONE / 2n - this.#length(this.pixels / 2);
  }

  /** Keeps the view within the given extent. An extent that is shorter than the view is placed as `align` says. */
  confine({ first, length }: Extent, align: "middle" | "start"): void {
    const [least, slack] = [first * ONE, length * ONE - this.#length(this.pixels)];
    if (slack < 0n) this.#start = least + (align === "middle" ? slack / 2n : 0n);
    else if (this.#start < least) this.#start = least;
    else if (this.#start > least + slack) this.#start = least + slack;
  }

  /** Returns the pixel at which a step or a cell begins. */
  pixelOf(place: bigint): number {
    return Number(((place * ONE - this.#start) * 1024n) / this.#unit) / 1024;
  }

  placeAt(pixel: number): bigint {
    return floorTo(this.#start + this.#length(pixel), ONE) / ONE;
  }

  shows(place: bigint): boolean {
    return this.pixelOf(place + 1n) >= 0 && this.pixelOf(place) <= this.pixels;
  }

  /**
   * Divides the view into `count` bands of `size` steps or cells, each at least one device pixel wide. `density` is
   * the device pixel ratio. Bands start at multiples of `size`, so that the picture does not shimmer during a pan.
   */
  bands(density: number): { first: bigint; size: bigint; count: number } {
    const dot = this.#length(1 / density);
    const size = (dot + ONE - 1n) / ONE;
    const count = Number(this.#length(this.pixels) / ONE / size) + 2;
    return { first: floorTo(this.placeAt(0), size), size, count };
  }

  #length(pixels: number): bigint {
    return (BigInt(Math.round(pixels * 1024)) * this.#unit) / 1024n;
  }
}
