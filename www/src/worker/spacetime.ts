// Space-time diagrams, drawn a turn at a time so that the page can change its mind.
import { Spacetime, type SpacetimeOptions } from "../../pkg/turingdeck.js";
import type { ChosenRule, Job } from "./protocol.js";
import { Replay } from "./replay.js";
import { sliceMilliseconds } from "./slices.js";

/** Of about a millisecond each. Counted and not timed, so that a slow computer shows the same. */
const SCOUT_SLICES = 30;

/** The part of a run to draw: the wasm's options, with bigints in place of hexadecimal strings. */
export interface SpacetimeOrder extends Omit<SpacetimeOptions, "firstStep" | "stride" | "lefts" | "span"> {
  firstStep: bigint;
  stride: bigint;
  lefts: bigint[];
  span: bigint;
}

export interface Picture {
  image: ImageData | undefined;
  cells: Uint16Array;
  heads: Int32Array;
  states: Uint32Array;
  extents: string[];
}

/** Of one machine's views. */
const easels = new Map<number, { replay: Replay; diagram?: Spacetime }>();

export function closeSpacetime(id: number): void {
  easels.get(id)?.diagram?.free();
  easels.get(id)?.replay.machine.free();
  easels.delete(id);
}

/** Returns the step at which the run ends, if that is found at once. */
export function openSpacetime(id: number, job: Job, chosenRules: ChosenRule[]): bigint | undefined {
  closeSpacetime(id);
  const replay = new Replay(job, chosenRules);
  const { machine } = replay;
  easels.set(id, { replay });
  machine.watch(new Uint32Array());
  if (!replay.join()) return undefined;
  for (let slice = 0; slice < SCOUT_SLICES; slice++)
    if (machine.advance({ goal: undefined, milliseconds: 0, playing: true })) break;
  return machine.status() === "halted" ? BigInt(machine.steps()) : undefined;
}

/** Starts on `order`, or goes on with the last. `false` is not done yet, and nothing means that it is not open. */
export function drawSpacetime(id: number, order?: SpacetimeOrder): Picture | false | undefined {
  const easel = easels.get(id);
  if (easel && order) {
    const { firstStep, stride, lefts, span } = order;
    const hex = (number: bigint): string => number.toString(16);
    easel.diagram?.free();
    easel.diagram = new Spacetime({
      ...order,
      firstStep: hex(firstStep),
      stride: hex(stride),
      lefts: lefts.map(hex),
      span: hex(span),
    });
  }
  const diagram = easel?.diagram;
  if (!diagram) return undefined;
  if (!easel.replay.join() || !diagram.advance(easel.replay.machine, sliceMilliseconds())) return false;
  return {
    image: diagram.image(),
    cells: diagram.cells(),
    heads: diagram.heads(),
    states: diagram.states(),
    extents: diagram.extents(),
  };
}
