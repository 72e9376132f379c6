// Draws space-time diagrams one time slice per call, so that the page can abandon a picture that it no longer wants.
import { Spacetime, type SpacetimeOptions } from "../../pkg/turingdeck.js";
import type { ChosenRule, Job } from "./protocol.js";
import { Replay } from "./replay.js";
import { sliceMilliseconds } from "./slices.js";

/**
 * How many slices of work, about a millisecond each, are spent looking for the end of a run. They are
 * counted instead of timed, so that a slow computer draws the same picture as a fast one.
 */
const LOOK_AHEAD_SLICES = 30;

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

/** The replay and the picture in progress for each machine that has a space-time view, by the machine's id. */
const drawings = new Map<number, { replay: Replay; diagram?: Spacetime }>();

export function closeSpacetime(id: number): void {
  drawings.get(id)?.diagram?.free();
  drawings.get(id)?.replay.machine.free();
  drawings.delete(id);
}

/** Prepares to draw a machine's run. Returns the step at which the run halts, if a short look ahead finds it. */
export function openSpacetime(id: number, job: Job, chosenRules: ChosenRule[]): bigint | undefined {
  closeSpacetime(id);
  const replay = new Replay(job, chosenRules);
  const { machine } = replay;
  drawings.set(id, { replay });
  machine.setBreakpoints(new Uint32Array());
  if (!replay.join()) return undefined;
  for (let slice = 0; slice < LOOK_AHEAD_SLICES; slice++)
    if (machine.advance({ goal: undefined, milliseconds: 0, playing: true })) break;
  return machine.status() === "halted" ? BigInt(machine.steps()) : undefined;
}

/**
 * Starts the picture that `order` describes, or without one continues the last picture. Returns `false` if
 * the picture needs another call, and `undefined` if nothing is being drawn for this machine.
 */
export function drawSpacetime(id: number, order?: SpacetimeOrder): Picture | false | undefined {
  const drawing = drawings.get(id);
  if (drawing && order) {
    const { firstStep, stride, lefts, span } = order;
    const hex = (number: bigint): string => number.toString(16);
    drawing.diagram?.free();
    drawing.diagram = new Spacetime({
      ...order,
      firstStep: hex(firstStep),
      stride: hex(stride),
      lefts: lefts.map(hex),
      span: hex(span),
    });
  }
  const diagram = drawing?.diagram;
  if (!diagram) return undefined;
  if (!drawing.replay.join() || !diagram.advance(drawing.replay.machine, sliceMilliseconds())) return false;
  return {
    image: diagram.image(),
    cells: diagram.cells(),
    heads: diagram.heads(),
    states: diagram.states(),
    extents: diagram.extents(),
  };
}
