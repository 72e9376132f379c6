import type { Calls } from "../worker/calls.js";
import type { Frame, Reply, Request, WasmFile } from "../worker/protocol.js";

/** A worker that sends nothing for this long is taken to be dead. No input within the limits keeps it busy that long. */
const SILENT_SECONDS = 12;
/** After more crashes than this in one minute, the worker is no longer restarted. */
const MOST_CRASHES = 3;

const TROUBLE = {
  crash: "The machine's worker stopped, so a new one was started. Your program is intact.",
  stuck: "The machine's worker keeps stopping, so nothing can run. Change the program, then reload.",
  load: "Turingdeck's engine (WebAssembly) could not load, so nothing can run. Check the connection, then reload.",
  download: "A part of Turingdeck could not load. Check the connection, then try again.",
};

const ABORTED = "The call was aborted.";

export type Trouble = keyof typeof TROUBLE;

/** The error for a call that got no answer. The caller aborted it, or else the connection's listeners report the cause. */
export class Unanswered extends Error {}

/** The error for a call that failed because the wasm could not be downloaded. The next call tries again. */
export class DownloadFailed extends Unanswered {}

export interface Listener {
  frame?(frame: Frame): void;
  trouble(kind: Trouble, message: string): void;
}

export function ignoreUnanswered(error: unknown): undefined {
  if (!(error instanceof Unanswered)) throw error;
}

/** Sends calls to a worker that runs one build of the wasm, and starts a new worker if that one dies. */
export class Connection {
  /** Resolves when the wasm has loaded. It stays pending for as long as downloads fail. */
  readonly ready: Promise<void>;
  readonly #spawn: () => Worker;
  readonly #wasm: WasmFile;
  readonly #pending = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  readonly #listeners = new Map<number, Listener>();
  #markReady = (): void => {};
  #worker: Worker | undefined;
  #watchdog = 0;
  /** The seconds since the worker's last message. It is `undefined` until the first message. */
  #silence: number | undefined;
  #crashTimes: number[] = [];
  #lastTrouble: Trouble = "load";
  #lastId = 0;

  constructor(spawn: () => Worker, wasm: WasmFile) {
    this.#spawn = spawn;
    this.#wasm = wasm;
    this.ready = new Promise((resolve) => {
      this.#markReady = resolve;
    });
    this.#start();
  }

  get build(): WasmFile["build"] {
    return this.#wasm.build;
  }

  /**
   * Runs one of the worker's functions. If its last argument is an AbortSignal, aborting that signal
   * aborts the function in the worker too, and rejects the promise with `Unanswered`.
   */
  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new Unanswered(TROUBLE[this.#lastTrouble]);
      const [id, last] = [++this.#lastId, args.at(-1)];
      const signal = last instanceof AbortSignal ? last : undefined;
      if (signal?.aborted) throw new Unanswered(ABORTED);
      this.#pending.set(id, { resolve, reject });
      signal?.addEventListener("abort", () => this.#abort(id), { once: true });
      const sent = signal ? args.slice(0, -1) : args;
      this.#worker.postMessage({ id, name, args: sent, takesSignal: signal !== undefined } satisfies Request);
    });
  }

  /** Registers a listener and returns its id. The listener receives the frames of the machine loaded under that id. */
  listen(listener: Listener): number {
    this.#listeners.set(++this.#lastId, listener);
    if (!this.#worker) queueMicrotask(() => listener.trouble(this.#lastTrouble, TROUBLE[this.#lastTrouble]));
    return this.#lastId;
  }

  forget(id: number): void {
    this.#listeners.delete(id);
  }

  #abort(id: number): void {
    this.#pending.get(id)?.reject(new Unanswered(ABORTED));
    if (this.#pending.delete(id)) this.#worker?.postMessage({ abort: id } satisfies Request);
  }

  #start(): void {
    try {
      this.#worker = this.#spawn();
    } catch {
      this.#fail("load");
      return;
    }
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = () => this.#fail(this.#silence === undefined ? "load" : "crash");
    this.#worker.postMessage({ wasm: this.#wasm } satisfies Request);
    // The watchdog counts its own ticks instead of reading the clock, so that the time which a laptop
    // spends asleep does not count as silence.
    this.#watchdog = setInterval(() => this.#tick(), 1000);
  }

  #tick(): void {
    if (this.#silence === undefined) return;
    if (++this.#silence > SILENT_SECONDS) this.#fail("crash");
    else if (this.#silence === 2) this.#worker?.postMessage({ ping: true } satisfies Request);
  }

  #receive(reply: Reply): void {
    this.#silence = 0;
    if ("crashed" in reply) {
      this.#fail("crash");
    } else if ("player" in reply) {
      this.#listeners.get(reply.player)?.frame?.(reply.frame);
    } else if ("id" in reply) {
      const call = this.#pending.get(reply.id);
      this.#pending.delete(reply.id);
      if (!("downloadFailed" in reply)) this.#markReady();
      if ("error" in reply) call?.reject(new Error(reply.error));
      else if ("value" in reply) call?.resolve(reply.value as never);
      else {
        call?.reject(new DownloadFailed(TROUBLE.download));
        this.#tell("download");
      }
    }
  }

  #fail(cause: Trouble): void {
    clearInterval(this.#watchdog);
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#silence = undefined;
    this.#crashTimes = [...this.#crashTimes.filter((time) => time > Date.now() - 60_000), Date.now()];
    const kind = cause === "crash" && this.#crashTimes.length > MOST_CRASHES ? "stuck" : cause;
    this.#lastTrouble = kind;
    for (const call of this.#pending.values()) call.reject(new Unanswered(TROUBLE[kind]));
    this.#pending.clear();
    if (kind === "crash") this.#start();
    this.#tell(kind);
  }

  #tell(kind: Trouble): void {
    for (const listener of this.#listeners.values()) listener.trouble(kind, TROUBLE[kind]);
  }
}
