const FRAME_MILLISECONDS = 16;

/** Decides how many steps to take in each frame, so that a machine plays at a given number of steps a second. */
export class Pacer {
  readonly #speed: number;
  /** The steps that the next frame should take. The fraction is carried over to the frame after it. */
  #due = 1;
  #frameStart = 0;

  constructor(stepsPerSecond: number) {
    this.#speed = stepsPerSecond;
  }

  /** Starts a frame, and returns the number of steps to take in it. */
  startFrame(): bigint {
    this.#frameStart = performance.now();
    return BigInt(Math.floor(this.#due));
  }

  async waitForNextFrame(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, Math.max(FRAME_MILLISECONDS, 1000 / this.#speed)));
    const due = (this.#due % 1) + ((performance.now() - this.#frameStart) * this.#speed) / 1000;
    // Slow play shows every step. Fast play catches up on at most a tenth of a second after a stall.
    const most = this.#speed * FRAME_MILLISECONDS > 1000 ? this.#speed / 10 : 1;
    this.#due = Math.max(1, Math.min(due, most));
  }
}
