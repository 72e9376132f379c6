import type { Frame, Job, Loaded, Viewport } from "../worker/protocol.js";
import { coalesce } from "./coalesce.js";
import { type Connection, DownloadFailed, ignoreUnanswered, Unanswered } from "./connection.js";

/** An edit is usually answered within this time. Marking the old result as outdated sooner would make typing flicker. */
const OUTDATED_MILLISECONDS = 100;

/** A view of a machine. It is only ever told about the newest job. */
export interface Watcher {
  /** Called when the job has changed and the worker has not answered yet. The last result must no longer look current. */
  outdated?(): void;
  loaded?(loaded: Loaded): void;
  /** Called with each new frame, but at most once for each refresh of the screen while the machine moves. */
  show?(frame: Frame): void;
  /** Called when the machine cannot run because its worker or its wasm has failed. */
  trouble?(message: string): void;
}

/** A machine that runs in the worker. A method that moves it returns a promise that settles when it comes to rest. */
export class RemoteMachine {
  /** The id under which the worker holds this machine. */
  readonly id: number;
  frame: Frame | undefined;
  loaded: Loaded | undefined;
  readonly #connection: Connection;
  readonly #watchers: Watcher[] = [];
  #job: Job | undefined;
  /** How far the newest job has got. Until it is `loaded`, any frame that arrives belongs to an earlier job. */
  #jobState: "unsent" | "sent" | "loaded" = "unsent";
  /** The viewport of each tape. */
  readonly #viewports: Viewport[] = [];
  #breakpoints: number[] = [];
  #paintRequest = 0;
  #outdatedTimer: number | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.id = connection.listen({
      frame: (frame) => {
        if (this.#jobState === "loaded") this.#receive(frame);
      },
      trouble: (kind, message) => {
        // A failed download is reported in #sendJob, and only if it kept this machine from loading.
        if (kind !== "download") this.#sayTrouble(message);
        if (kind === "crash" && this.#job) this.load({ ...this.#job });
      },
    });
  }

  get isMoving(): boolean {
    return this.frame !== undefined && this.frame.activity !== "resting";
  }

  /** The job that was last passed to `load`. The worker may not have it yet. */
  get job(): Job | undefined {
    return this.#job;
  }

  /** Adds a view, and tells it at once about the job that is loaded and the latest frame. */
  addWatcher(watcher: Watcher): void {
    this.#watchers.push(watcher);
    if (this.#jobState !== "loaded") return;
    if (this.loaded) watcher.loaded?.(this.loaded);
    if (this.frame) watcher.show?.(this.frame);
  }

  /** Starts the machine afresh on a job. If several jobs arrive while the worker is busy, only the last is sent. */
  load(job: Job): Promise<void> {
    this.#job = job;
    this.#jobState = "unsent";
    this.#cancelPaint();
    this.#outdatedTimer ??= setTimeout(() => this.#sayOutdated(), OUTDATED_MILLISECONDS);
    return this.#loadSoon();
  }

  /** Stops the machine and drops its job, for a reason that the views should show. */
  unload(reason: string): void {
    [this.#job, this.frame] = [undefined, undefined];
    this.#jobState = "unsent";
    this.#connection.call("free", this.id).catch(ignoreUnanswered);
    this.#sayTrouble(reason);
  }

  play(speed: number): Promise<void> {
    return this.#order(() => this.#connection.call("play", this.id, speed));
  }

  finish(): Promise<void> {
    return this.#order(() => this.#connection.call("finish", this.id));
  }

  pause(): Promise<void> {
    return this.#order(() => this.#connection.call("pause", this.id));
  }

  goTo(step: bigint): Promise<void> {
    return this.#order(() => this.#connection.call("goTo", this.id, step));
  }

  stepBy(count: bigint): Promise<void> {
    return this.#order(() => this.#connection.call("stepBy", this.id, count));
  }

  reset(): Promise<void> {
    return this.#order(() => this.#connection.call("reset", this.id));
  }

  choose(rule: number): Promise<void> {
    return this.#order(() => this.#connection.call("choose", this.id, rule));
  }

  look(viewport: Viewport, tape = 0): void {
    this.#viewports[tape] = viewport;
    this.#lookSoon();
  }

  setBreakpoints(lines: number[]): void {
    this.#breakpoints = lines;
    this.#connection.call("setBreakpoints", this.id, lines).catch(ignoreUnanswered);
  }

  wholeOutput(): Promise<string | undefined> {
    return this.#connection.call("wholeOutput", this.id).catch(ignoreUnanswered);
  }

  free(): void {
    this.#job = undefined;
    this.#cancelPaint();
    this.#cancelOutdated();
    this.#connection.forget(this.id);
    this.#connection.call("free", this.id).catch(ignoreUnanswered);
  }

  readonly #loadSoon = coalesce(() => this.#sendJob());
  readonly #lookSoon = coalesce(() => this.#connection.call("look", this.id, this.#viewports));

  async #sendJob(): Promise<void> {
    const job = this.#job;
    if (!job || this.#jobState !== "unsent") return;
    this.#jobState = "sent";
    try {
      const options = { job, viewports: this.#viewports, breakpoints: this.#breakpoints };
      const { loaded, frame } = await this.#connection.call("load", this.id, options);
      if (job === this.#job) this.#start(loaded, frame);
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      if (job !== this.#job) return;
      // The job is sent again with the next order, so pressing Run retries the download.
      if (error instanceof DownloadFailed) this.#jobState = "unsent";
      this.#sayTrouble(error.message);
    }
  }

  /** Sends an order that moves the machine. A job that is still waiting goes first, since the order is meant for it. */
  async #order(send: () => Promise<void> | undefined): Promise<void> {
    await Promise.all([this.#sendJob(), send()]).catch(ignoreUnanswered);
  }

  #start(loaded: Loaded, frame: Frame | undefined): void {
    this.#jobState = "loaded";
    this.#cancelOutdated();
    this.frame = undefined;
    this.loaded = loaded;
    for (const watcher of this.#watchers) watcher.loaded?.(loaded);
    if (frame) this.#receive(frame);
  }

  #receive(frame: Frame): void {
    this.frame = frame;
    // A frame at rest is shown at once. A hidden tab never repaints, but scripts and screen readers need the result.
    if (!this.isMoving) this.#show();
    else this.#paintRequest ||= requestAnimationFrame(() => this.#show());
  }

  #show(): void {
    this.#cancelPaint();
    for (const watcher of this.#watchers) if (this.frame) watcher.show?.(this.frame);
  }

  #sayOutdated(): void {
    this.#cancelOutdated();
    for (const watcher of this.#watchers) watcher.outdated?.();
  }

  #sayTrouble(message: string): void {
    this.#sayOutdated();
    for (const watcher of this.#watchers) watcher.trouble?.(message);
  }

  #cancelPaint(): void {
    cancelAnimationFrame(this.#paintRequest);
    this.#paintRequest = 0;
  }

  #cancelOutdated(): void {
    clearTimeout(this.#outdatedTimer);
    this.#outdatedTimer = undefined;
  }
}
