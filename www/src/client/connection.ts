import type { Calls } from "../worker/calls.js";
import type { PlayerEvent, Reply, Request } from "../worker/protocol.js";
import { wasmAddresses } from "./wasm.js";

/** No call within the limits keeps the worker from answering for this long. */
const SILENT_SECONDS = 12;
/** After more crashes than this in a minute, a new worker would only crash again. */
const MOST_CRASHES = 3;

const TROUBLE = {
  crash: "The machine's worker stopped, so a new one was started. Your program is intact.",
  stuck: "The machine's worker keeps stopping, so nothing can run. Change the program, then reload.",
  load: "Turingdeck's engine (WebAssembly) could not load, so nothing can run. Check the connection, then reload.",
  missing: "A part of Turingdeck could not load. Check the connection, then try again.",
};

export type Trouble = keyof typeof TROUBLE;

/** A call that the worker never answered. The connection's listeners have already said why. */
export class Unanswered extends Error {}

/** The download that this call needed failed. The worker lives on. */
export class Missing extends Unanswered {}

export interface Listener {
  event?(event: PlayerEvent): void;
  trouble(kind: Trouble, message: string): void;
}

export function ignoreUnanswered(error: unknown): undefined {
  if (!(error instanceof Unanswered)) throw error;
}

/** The line to the worker, which it replaces if that dies. */
export class Connection {
  readonly #spawn: () => Worker;
  readonly #isThrifty: boolean;
  readonly #pending = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  readonly #listeners = new Map<number, Listener>();
  #worker: Worker | undefined;
  #watchdog = 0;
  #silence: number | undefined;
  #crashTimes: number[] = [];
  #lastTrouble: Trouble = "load";
  #lastId = 0;

  constructor(spawn: () => Worker, { isThrifty = false } = {}) {
    this.#spawn = spawn;
    this.#isThrifty = isThrifty;
    this.#start();
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new Unanswered(TROUBLE[this.#lastTrouble]);
      this.#pending.set(++this.#lastId, { resolve, reject });
      this.#worker.postMessage({ id: this.#lastId, name, args } satisfies Request);
    });
  }

  /** Returns the id under which the listener's player, if it has one, is known. */
  listen(listener: Listener): number {
    this.#listeners.set(++this.#lastId, listener);
    if (!this.#worker) queueMicrotask(() => listener.trouble(this.#lastTrouble, TROUBLE[this.#lastTrouble]));
    return this.#lastId;
  }

  forget(id: number): void {
    this.#listeners.delete(id);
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
    this.#worker.postMessage({ wasm: wasmAddresses(), isThrifty: this.#isThrifty } satisfies Request);
    // Seconds are counted, not read off the clock, so that a sleeping laptop is no dead worker.
    this.#watchdog = setInterval(() => this.#tick(), 1000);
  }

  #tick(): void {
    if (this.#silence === undefined) return;
    if (++this.#silence > SILENT_SECONDS) this.#fail("crash");
    else if (this.#silence === 2) this.call("ping").catch(ignoreUnanswered);
  }

  #receive(reply: Reply): void {
    this.#silence = 0;
    if ("crashed" in reply) {
      this.#fail("crash");
    } else if ("player" in reply) {
      this.#listeners.get(reply.player)?.event?.(reply.event);
    } else {
      const call = this.#pending.get(reply.id);
      this.#pending.delete(reply.id);
      if ("error" in reply) call?.reject(new Error(reply.error));
      else if ("value" in reply) call?.resolve(reply.value as never);
      else {
        call?.reject(new Missing(TROUBLE.missing));
        this.#tell("missing");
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
