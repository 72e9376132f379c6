import type { Frame, Job, Loaded, PlayerEvent, Viewport } from "../worker/protocol.js";
import { coalesce } from "./coalesce.js";
import { type Connection, DownloadFailed, ignoreUnanswered } from "./connection.js";

export interface Watcher {
  loaded?(loaded: Loaded): void;
  /** At most once for each screen frame while the machine moves. */
  show?(frame: Frame): void;
  trouble?(message: string): void;
}

/** A machine that runs in the worker. Each order's promise settles when the machine comes to rest. */
export class RemoteMachine {
  /** The worker knows it by this. */
  readonly id: number;
  frame: Frame | undefined;
  loaded: Loaded | undefined;
  readonly #connection: Connection;
  readonly #watchers: Watcher[] = [];
  #job: Job | undefined;
  #jobIsSent = true;
  /** By tape. */
  readonly #viewports: Viewport[] = [];
  #breakpoints: number[] = [];
  #paint = 0;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.id = connection.listen({
      event: (event) => this.#receive(event),
      trouble: (kind, message) => {
        // A failed download is reported in #sendJob, and only if it kept this machine from loading.
        if (kind !== "download") this.#sayTrouble(message);
        if (kind === "crash" && this.#job) this.load(this.#job);
      },
    });
  }

  get isMoving(): boolean {
    return this.frame !== undefined && this.frame.activity !== "resting";
  }

  /** The newest that it was given. */
  get job(): Job | undefined {
    return this.#job;
  }

  /** One that comes late is told how things stand. */
  addWatcher(watcher: Watcher): void {
    this.#watchers.push(watcher);
    if (this.loaded) watcher.loaded?.(this.loaded);
    if (this.frame) watcher.show?.(this.frame);
  }

  /** While the worker is busy with one edit, only the newest of the later ones waits. */
  load(job: Job): Promise<void> {
    this.#job = job;
    this.#jobIsSent = false;
    return this.#loadSoon();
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
    this.#connection.call("watch", this.id, lines).catch(ignoreUnanswered);
  }

  wholeOutput(): Promise<string | undefined> {
    return this.#connection.call("wholeOutput", this.id).catch(ignoreUnanswered);
  }

  free(): void {
    this.#job = undefined;
    cancelAnimationFrame(this.#paint);
    this.#connection.forget(this.id);
    this.#connection.call("free", this.id).catch(ignoreUnanswered);
  }

  readonly #loadSoon = coalesce(() => this.#sendJob());
  readonly #lookSoon = coalesce(() => this.#connection.call("look", this.id, this.#viewports));

  async #sendJob(): Promise<void> {
    if (this.#jobIsSent || !this.#job) return;
    this.#jobIsSent = true;
    try {
      await this.#connection.call("load", this.id, this.#job, this.#viewports, this.#breakpoints);
    } catch (error) {
      if (!(error instanceof DownloadFailed)) throw error;
      // So that Run tries again.
      this.#jobIsSent = false;
      this.#sayTrouble(error.message);
    }
  }

  #sayTrouble(message: string): void {
    for (const watcher of this.#watchers) watcher.trouble?.(message);
  }

  /** An order is for the newest edit, so that goes first. */
  async #order(send: () => Promise<void> | undefined): Promise<void> {
    await Promise.all([this.#sendJob(), send()]).catch(ignoreUnanswered);
  }

  #receive(event: PlayerEvent): void {
    if ("loaded" in event) {
      this.frame = undefined;
      this.loaded = event.loaded;
      for (const watcher of this.#watchers) watcher.loaded?.(event.loaded);
      return;
    }
    this.frame = event.frame;
    // A hidden tab gets no screen frames, but scripts and screen readers still want the result.
    if (!this.isMoving) this.#show();
    else this.#paint ||= requestAnimationFrame(() => this.#show());
  }

  #show(): void {
    cancelAnimationFrame(this.#paint);
    this.#paint = 0;
    for (const watcher of this.#watchers) if (this.frame) watcher.show?.(this.frame);
  }
}
