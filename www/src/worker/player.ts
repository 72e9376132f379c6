import * as full from "../../pkg/turingdeck.js";
import type { Machine, Stop } from "../../pkg/widget.js";
import { FrameSender, type Motion } from "./frame-sender.js";
import { LatestTask } from "./latest-task.js";
import { Pacer } from "./pacer.js";
import type { Frame, Viewport } from "./protocol.js";
import { snapshotOf } from "./reading.js";
import { RunRecord } from "./run-record.js";
import { nextSlice, sliceMilliseconds } from "./slices.js";

/**
 * Moves one machine at the page's command: play, pause, go to a step and so on. Each command aborts the one
 * before it. The player sends frames as it goes, and never waits for the page to draw them.
 */
export class Player {
  readonly #machine: Machine;
  readonly #record = new RunRecord();
  readonly #frames: FrameSender;
  readonly #command = new LatestTask();
  #motion: Motion = { activity: "resting", atBreakpoint: false };
  /** The step that the machine is heading for while it is `seeking`. */
  #goal = 0n;

  constructor(machine: Machine, viewports: Viewport[], send: (frame: Frame) => void) {
    this.#machine = machine;
    this.#frames = new FrameSender(machine, this.#record, viewports, send);
  }

  /** Returns the frame for step 0, without sending it. */
  start(): Frame {
    const frame = this.#frames.describe(this.#motion);
    this.#countVisits(frame);
    return frame;
  }

  /** Plays at `speed` steps a second, which may be `Infinity`. A run that has ended starts again from step 0. */
  play(speed: number): Promise<void> {
    if (this.#hasEnded) this.#machine.goTo("0");
    return speed === Infinity ? this.#playAtFullSpeed() : this.#playPaced(new Pacer(speed));
  }

  /** Runs to the end at full speed. Unlike `play`, it leaves a run that has ended where it is. */
  async finish(): Promise<void> {
    if (!this.#hasEnded) await this.#playAtFullSpeed();
  }

  pause(): void {
    this.#rest();
  }

  /** Goes to a step, forwards or backwards, without stopping at breakpoints. */
  async goTo(step: bigint): Promise<void> {
    const signal = this.#begin("seeking");
    this.#goal = step < 0n ? 0n : step;
    while (!signal.aborted) {
      const stop = this.#advance(this.#goal);
      if (stop) return this.#rest(stop);
      this.#frames.sendIfDue(this.#motion);
      await nextSlice();
    }
  }

  /** While the machine is still on its way to a step, the count starts from that step, so that quick presses add up. */
  stepBy(count: bigint): Promise<void> {
    return this.goTo((this.#motion.activity === "seeking" ? this.#goal : this.#steps) + count);
  }

  /** Goes back to step 0, and forgets any rules that the user chose by hand. */
  reset(): void {
    this.#record.reset(snapshotOf(this.#machine));
    this.#machine.reset();
    this.#rest();
  }

  /** Fires the rule with this index, if it is one of several that could fire. Only the full build runs such machines. */
  async choose(rule: number): Promise<void> {
    const { rule: planned, steps } = snapshotOf(this.#machine);
    if (!(this.#machine instanceof full.Machine && this.#machine.choose(rule))) return;
    if (planned?.index !== rule) this.#record.choose({ step: steps, rule });
    await this.goTo(steps + 1n);
  }

  /** Changes which part of each tape the frames show, without interrupting a run that is playing or seeking. */
  look(viewports: Viewport[]): void {
    this.#frames.setViewports(viewports);
    this.#frames.send(this.#motion);
  }

  setBreakpoints(breakpointLines: number[]): void {
    this.#machine.setBreakpoints(Uint32Array.from(breakpointLines));
  }

  /** Returns the output even if it is too long for a frame, or `undefined` if it is past the limit on outputs. */
  wholeOutput(): string | undefined {
    return this.#machine.output({ tape: 0, mostBytes: undefined });
  }

  free(): void {
    this.#command.cancel();
    this.#machine.free();
  }

  get #steps(): bigint {
    return BigInt(this.#machine.steps());
  }

  get #hasEnded(): boolean {
    return this.#machine.status() !== "running";
  }

  async #playAtFullSpeed(): Promise<void> {
    const signal = this.#begin("finishing");
    while (!signal.aborted) {
      const stop = this.#advance(undefined);
      if (stop === "breakpoint" || stop === "verdict" || this.#hasEnded) return this.#rest(stop);
      this.#frames.sendIfDue(this.#motion);
      await nextSlice();
    }
  }

  /** A proof that the machine never halts does not stop paced play, since the user is watching the steps. */
  async #playPaced(pacer: Pacer): Promise<void> {
    const signal = this.#begin("playing");
    while (!signal.aborted) {
      const stop = this.#advance(this.#steps + pacer.startFrame());
      if (stop === "breakpoint" || this.#hasEnded) return this.#rest(stop);
      const { search } = this.#frames.send(this.#motion);
      // The search for an accepting branch takes no steps, so it is not slowed to the chosen speed.
      await (search ? nextSlice() : pacer.waitForNextFrame());
    }
  }

  /** Moves the machine towards `goal`, or towards its end, for one time slice. */
  #advance(goal: bigint | undefined): Stop | undefined {
    const playing = this.#motion.activity !== "seeking";
    return this.#machine.advance({ goal: goal?.toString(), milliseconds: sliceMilliseconds(), playing });
  }

  /** Aborts the current command, and returns the signal for the new one. */
  #begin(activity: Motion["activity"], atBreakpoint = false): AbortSignal {
    this.#motion = { activity, atBreakpoint };
    return this.#command.start();
  }

  #rest(stop?: Stop): void {
    this.#begin("resting", stop === "breakpoint");
    this.#countVisits(this.#frames.send(this.#motion));
  }

  /** If `frame` shows a halt without the number of cells visited, counts them in the background and sends a new frame. */
  async #countVisits({ status, visited }: Frame): Promise<void> {
    if (status !== "halted" || visited) return;
    const { signal } = this.#command;
    do await nextSlice();
    while (!signal.aborted && !this.#machine.visited(sliceMilliseconds()));
    if (!signal.aborted) this.#frames.send(this.#motion);
  }
}
