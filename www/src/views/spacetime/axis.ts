// One direction of the diagram. Steps and cells can have thousands of digits, so places are fixed-point.

const FRACTION_BITS = 24;
const ONE = 1n << BigInt(FRACTION_BITS);

/** The steps or cells of a run: the first, and how many. */
export interface Stretch {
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
  /** The view's length. */
  pixels = 1;
  /** The place at pixel 0. */
  #start = 0n;
  /** The length of a pixel. */
  #unit = ONE;

  /** A pixel is 2 to this power steps or cells long. The place at pixel `still` stays there. */
  setScale(bits: number, still = 0): void {
    const whole = Math.floor(bits);
    this.shift(-still);
    this.#unit = BigInt(Math.round(2 ** (bits - whole + FRACTION_BITS))) << BigInt(whole);
    this.shift(still);
  }

  /** The content moves on by so many pixels. */
  shift(pixels: number): void {
    this.#start -= this.#length(pixels);
  }

  centreOn(place: bigint): void {
    this.#start = place * ONE + ONE / 2n - this.#length(this.pixels / 2);
  }

  /** Keeps the view within `stretch`. Where that is the shorter, it lies in the middle or at the start. */
  confine({ first, length }: Stretch, align: "middle" | "start"): void {
    const [least, slack] = [first * ONE, length * ONE - this.#length(this.pixels)];
    if (slack < 0n) this.#start = least + (align === "middle" ? slack / 2n : 0n);
    else if (this.#start < least) this.#start = least;
    else if (this.#start > least + slack) this.#start = least + slack;
  }

  /** Where a step or a cell begins. */
  pixelOf(place: bigint): number {
    return Number(((place * ONE - this.#start) * 1024n) / this.#unit) / 1024;
  }

  placeAt(pixel: number): bigint {
    return floorTo(this.#start + this.#length(pixel), ONE) / ONE;
  }

  shows(place: bigint): boolean {
    return this.pixelOf(place + 1n) >= 0 && this.pixelOf(place) <= this.pixels;
  }

  /** Equal bands that cover the view, as fine as `density` dots a pixel allow. They stay put as the view moves. */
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
