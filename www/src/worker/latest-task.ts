/** Hands out abort signals for a kind of task of which only the newest matters. Starting one aborts the one before. */
export class LatestTask {
  #controller = new AbortController();

  /** The signal of the task that was started last. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  start(): AbortSignal {
    this.cancel();
    this.#controller = new AbortController();
    return this.signal;
  }

  cancel(): void {
    this.#controller.abort();
  }
}
