import type { Connection } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import type { Picture, SpacetimeOrder } from "../../worker/spacetime.js";
import type { Extent } from "./axis.js";

/** How many steps are shown, at least, of a run whose end is not known. */
const LEAST_STEPS_SHOWN = 255n;
/** A run shorter than `everyStep` has its tapes' extents measured at every step, and a longer one at `rows` steps. */
const SURVEY = { everyStep: 4096n, rows: 96n };
const NO_PIXELS = { firstStep: 0n, lefts: [], span: 1n, columns: 0, inks: [] };

export interface Run {
  /** How many steps there are to show, counting step 0. */
  steps: bigint;
  /** The cells that the run uses on each tape, with a small margin. */
  tapes: Extent[];
}

/**
 * Gets space-time pictures from the worker, which draws them from its own replay of the machine's run.
 * Make one call at a time. A call resolves to `undefined` if the run changes before the call is answered.
 */
export class SpacetimeSource {
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  #replay: { end: bigint | undefined; surveyed?: [last: bigint, Run] } | undefined;
  /** Aborted when the run changes, which makes every answer still to come out of date. */
  #run = new AbortController();

  constructor(connection: Connection, machine: RemoteMachine) {
    this.#connection = connection;
    this.#machine = machine;
  }

  /** Discards the replay. Call this when the program, the input or the chosen branch changes. */
  forget(): void {
    this.#replay = undefined;
    this.#run.abort();
    this.#run = new AbortController();
  }

  /** Measures the run: all of it if it halts soon, and otherwise as much of it as has been played. */
  async survey(isWanted: () => boolean): Promise<Run | undefined> {
    const [{ id, job, frame }, { signal }] = [this.#machine, this.#run];
    if (!job || !frame) return undefined;
    const replay = this.#replay ?? { end: await this.#connection.call("openSpacetime", id, job, frame.chosenRules) };
    if (signal.aborted) return undefined;
    this.#replay = replay;
    const least = replay.end ?? (frame.status === "running" ? LEAST_STEPS_SHOWN : 0n);
    const last = frame.furthest > least ? frame.furthest : least;
    if (replay.surveyed?.[0] === last) return replay.surveyed[1];
    const stride = last < SURVEY.everyStep ? 1n : last / SURVEY.rows + 1n;
    const picture = await this.draw({ ...NO_PIXELS, stride, rows: Number(last / stride) + 1 }, isWanted);
    if (!picture) return undefined;
    const tapes = Array.from({ length: picture.extents.length / 2 }, (_, tape) => {
      const [first = 0n, end = 0n] = picture.extents.slice(2 * tape, 2 * tape + 2).map(BigInt);
      const margin = (end - first) / 50n + 1n;
      return { first: first - margin, length: end - first + 1n + 2n * margin };
    });
    replay.surveyed = [last, { steps: last + 1n, tapes }];
    return replay.surveyed[1];
  }

  /** Has the worker draw a picture one slice at a time, and gives up if `isWanted` returns false between slices. */
  async draw(order: SpacetimeOrder, isWanted: () => boolean): Promise<Picture | undefined> {
    const [{ id }, { signal }] = [this.#machine, this.#run];
    let picture = await this.#connection.call("drawSpacetime", id, order);
    while (picture === false && !signal.aborted && isWanted())
      picture = await this.#connection.call("drawSpacetime", id);
    return (!signal.aborted && picture) || undefined;
  }
}
