import * as full from "../../pkg/turingdeck.js";
import type { Machine } from "../../pkg/widget.js";
import { Framing } from "./framing.js";
import type { Detour, Frame, Viewport } from "./protocol.js";
import { snapshotOf, windowOf } from "./reading.js";
import { nextTurn, turnMilliseconds } from "./turns.js";

const SHOWN_OUTPUT_BYTES = 50_000;
const FRAME_MILLISECONDS = 16;
/** Spelling out longer counts for every frame would take more time than the run does. */
const LONG_COUNT = 10n ** 10_000n;
const SLOW_FRAME_MILLISECONDS = 500;

/** A machine with a clock. It drives the views by sending frames, and never waits for them. */
export class Player {
  readonly #machine: Machine;
  readonly #send: (frame: Frame) => void;
  #framing: Framing;
  #activity: Frame["activity"] = "resting";
  #atBreakpoint = false;
  #detours: Detour[] = [];
  #furthest = 0n;
  #hasEnded = false;
  #goal = 0n;
  /** When a race or a seek may next send a frame. */
  #frameDue = 0;
  /** Each new order takes the next ticket, which ends the loop of the order before. */
  #ticket = 0;

  constructor(machine: Machine, viewports: Viewport[], send: (frame: Frame) => void) {
    this.#machine = machine;
    this.#framing = new Framing(viewports);
    this.#send = send;
  }

  start(): Frame {
    return this.#publish();
  }

  /** Plays at so many steps a second; a run that has ended starts again. */
  async play(speed: number): Promise<void> {
    if (this.#machine.status() !== "running") this.#machine.goTo("0");
    const racing = speed === Infinity;
    const ticket = this.#begin(racing ? "racing" : "playing");
    let owed = 1;
    while (ticket === this.#ticket) {
      const started = performance.now();
      const goal = racing ? undefined : String(this.#steps + BigInt(Math.floor(owed)));
      const stop = this.#machine.advance({ goal, milliseconds: turnMilliseconds(), playing: true });
      this.#atBreakpoint = stop === "breakpoint";
      const answered = racing && stop === "verdict";
      if (this.#atBreakpoint || answered || this.#machine.status() !== "running") return this.#rest();
      const frame = racing ? this.#publishIfDue() : this.#publish();
      if (racing || frame?.search) {
        await nextTurn();
      } else {
        await new Promise((resolve) => setTimeout(resolve, Math.max(FRAME_MILLISECONDS, 1000 / speed)));
        const due = (owed % 1) + ((performance.now() - started) * speed) / 1000;
        // Slow play shows every step, and fast play does not make up for a long stall.
        owed = Math.max(1, Math.min(due, speed * FRAME_MILLISECONDS > 1000 ? speed / 10 : 1));
      }
    }
  }

  /** A run that has ended stays at its end. */
  async finish(): Promise<void> {
    if (this.#machine.status() === "running") await this.play(Infinity);
  }

  pause(): void {
    this.#begin("resting");
    this.#publish();
  }

  async goTo(step: bigint): Promise<void> {
    const ticket = this.#begin("seeking");
    this.#goal = step < 0n ? 0n : step;
    while (ticket === this.#ticket) {
      if (this.#machine.advance({ goal: String(this.#goal), milliseconds: turnMilliseconds(), playing: false }))
        return this.#rest();
      this.#publishIfDue();
      await nextTurn();
    }
  }

  stepBy(count: bigint): Promise<void> {
    return this.goTo((this.#activity === "seeking" ? this.#goal : this.#steps) + count);
  }

  /** Back to step 0, and to the branch that the search found. */
  reset(): void {
    const { diverted } = snapshotOf(this.#machine);
    // A run that was given up sets no scale for the next.
    if (diverted || !this.#hasEnded) this.#furthest = 0n;
    this.#detours = [];
    this.#machine.reset();
    this.pause();
  }

  /** Fires this one of the rules at a fork. */
  choose(rule: number): Promise<void> | undefined {
    const { rule: planned, steps } = snapshotOf(this.#machine);
    if (!(this.#machine instanceof full.Machine && this.#machine.choose(rule))) return undefined;
    if (planned?.index !== rule) {
      [this.#furthest, this.#hasEnded] = [steps, false];
      this.#detours = [...this.#detours.filter(({ step }) => step < steps), { step: steps, rule }];
    }
    return this.goTo(steps + 1n);
  }

  look(viewports: Viewport[]): void {
    this.#framing = new Framing(viewports);
    this.#publish();
  }

  watch(breakpointLines: number[]): void {
    this.#machine.watch(Uint32Array.from(breakpointLines));
  }

  wholeOutput(): string | undefined {
    return this.#machine.output({ tape: 0, mostBytes: undefined });
  }

  free(): void {
    this.#begin("resting");
    this.#machine.free();
  }

  get #steps(): bigint {
    return BigInt(this.#machine.steps());
  }

  #begin(activity: Frame["activity"]): number {
    this.#activity = activity;
    this.#frameDue = 0;
    this.#atBreakpoint = false;
    return ++this.#ticket;
  }

  #rest(): void {
    this.#activity = "resting";
    this.#publish();
  }

  #publishIfDue(): Frame | undefined {
    if (performance.now() < this.#frameDue) return undefined;
    const frame = this.#publish();
    if (frame && frame.steps > LONG_COUNT) this.#frameDue = performance.now() + SLOW_FRAME_MILLISECONDS;
    return frame;
  }

  #publish(): Frame {
    const snapshot = snapshotOf(this.#machine);
    if (snapshot.steps > this.#furthest) this.#furthest = snapshot.steps;
    this.#hasEnded ||= snapshot.status !== "running";
    const printable = this.#activity === "resting" || this.#activity === "playing";
    const frame: Frame = {
      ...snapshot,
      activity: this.#activity,
      atBreakpoint: this.#atBreakpoint,
      detours: this.#detours,
      furthest: this.#furthest,
      visited: snapshot.status === "halted" ? this.#machine.visited(0) : undefined,
      windows: snapshot.heads.map((_, tape) =>
        windowOf(this.#machine, snapshot, tape, this.#framing.follow(tape, snapshot)),
      ),
      output: printable ? this.#machine.output({ tape: 0, mostBytes: SHOWN_OUTPUT_BYTES }) : undefined,
    };
    this.#send(frame);
    if (frame.status === "halted" && !frame.visited) this.#countVisits();
    return frame;
  }

  async #countVisits(): Promise<void> {
    const ticket = this.#begin("resting");
    do await nextTurn();
    while (ticket === this.#ticket && !this.#machine.visited(turnMilliseconds()));
    if (ticket === this.#ticket) this.#publish();
  }
}
