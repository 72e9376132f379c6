import type { Machine } from "../../pkg/widget.js";
import { Framing } from "./framing.js";
import type { Frame, Viewport } from "./protocol.js";
import { snapshotOf, windowOf } from "./reading.js";
import type { RunRecord } from "./run-record.js";

const SHOWN_OUTPUT_BYTES = 50_000;
/** Above this step count frames are sent less often, because printing the count would take longer than the run itself. */
const LONG_COUNT = 10n ** 10_000n;
const SLOW_FRAME_MILLISECONDS = 500;

/** What the player is doing with its machine. */
export type Motion = Pick<Frame, "activity" | "atBreakpoint">;

/** Describes a machine's current step as a frame, and sends it to the page. */
export class FrameSender {
  readonly #machine: Machine;
  readonly #record: RunRecord;
  readonly #post: (frame: Frame) => void;
  #framing: Framing;
  /** The time before which `sendIfDue` sends nothing. */
  #due = 0;

  constructor(machine: Machine, record: RunRecord, viewports: Viewport[], post: (frame: Frame) => void) {
    this.#machine = machine;
    this.#record = record;
    this.#framing = new Framing(viewports);
    this.#post = post;
  }

  setViewports(viewports: Viewport[]): void {
    this.#framing = new Framing(viewports);
  }

  describe({ activity, atBreakpoint }: Motion): Frame {
    const machine = this.#machine;
    const snapshot = snapshotOf(machine);
    this.#record.visit(snapshot);
    const showsOutput = activity === "resting" || activity === "playing";
    return {
      ...snapshot,
      activity,
      atBreakpoint,
      chosenRules: this.#record.chosenRules,
      furthest: this.#record.furthest,
      visited: snapshot.status === "halted" ? machine.visited(0) : undefined,
      windows: snapshot.heads.map((_, tape) => windowOf(machine, snapshot, tape, this.#framing.follow(tape, snapshot))),
      output: showsOutput ? machine.output({ tape: 0, mostBytes: SHOWN_OUTPUT_BYTES }) : undefined,
    };
  }

  send(motion: Motion): Frame {
    const frame = this.describe(motion);
    this.#post(frame);
    this.#due = 0;
    return frame;
  }

  /** Sends a frame of a machine that is running at full speed, unless frames are costly and one was sent a moment ago. */
  sendIfDue(motion: Motion): void {
    if (performance.now() < this.#due) return;
    if (this.send(motion).steps > LONG_COUNT) this.#due = performance.now() + SLOW_FRAME_MILLISECONDS;
  }
}
