// A range of steps as a list of still pictures, for an animation or a table.
import type { Machine } from "../../pkg/turingdeck.js";
import { machineFor } from "./programs.js";
import type { Corner, Job, Layout, Snapshot, TapeWindow } from "./protocol.js";
import { snapshotOf, windowOf } from "./reading.js";
import { nextTurn, turnMilliseconds } from "./turns.js";

/** For the run to the last step. Taking the pictures then repeats that run twice. */
const PATIENCE_MILLISECONDS = 2000;

export interface ExcerptOrder {
  from: bigint;
  to: bigint;
  mostShots: number;
  /** The most cells in a picture. A run that needs more is followed by the head. */
  width: number;
  height: number;
}

export interface Shot extends Snapshot {
  window: TapeWindow;
}

export interface Excerpt {
  layout: Layout;
  /** Steps from one shot to the next. The last may come sooner. */
  stride: bigint;
  /** At least one, and all of one size. */
  shots: [Shot, ...Shot[]];
}

interface Point {
  column: bigint;
  row: number;
}

export async function takeExcerpt(job: Job, order: ExcerptOrder): Promise<Excerpt> {
  if (order.from > order.to) throw new Error("the first step is after the last; swap them");
  const machine = machineFor(job, { keepGoing: true });
  try {
    const layout: Layout | undefined = machine.layout();
    if (!layout) throw new Error("the machine cannot run; fix its errors first");
    const end = await goTo(machine, order.to, performance.now() + PATIENCE_MILLISECONDS);
    if (order.from > end) throw new Error(`the run ends at step ${end}; start no later than that`);
    const gaps = BigInt(order.mostShots - 1);
    const stride = (end - order.from + gaps - 1n) / gaps || 1n;
    const steps: bigint[] = [];
    for (let step = order.from; step < end; step += stride) steps.push(step);
    steps.push(end);

    const seen: Point[] = [];
    for (const step of steps) {
      await goTo(machine, step);
      const head = snapshotOf(machine);
      seen.push(head, ...(step === order.from || step === end ? marksNear(machine, head, order) : []));
    }
    const frame = framing(seen, order);
    const shots: Shot[] = [];
    for (const step of steps) {
      await goTo(machine, step);
      const snapshot = snapshotOf(machine);
      shots.push({ ...snapshot, window: windowOf(machine, frame.corner(snapshot), frame.width, frame.height) });
    }
    return { layout, stride, shots: shots as Excerpt["shots"] };
  } finally {
    machine.free();
  }
}

/** Returns the step that it came to. */
async function goTo(machine: Machine, step: bigint, deadline = Infinity): Promise<bigint> {
  while (!machine.advance(String(step), turnMilliseconds(), false)) {
    if (performance.now() > deadline)
      throw new Error(`it takes too long to get to step ${step}; end at about step ${machine.steps()} or sooner`);
    await nextTurn();
  }
  return BigInt(machine.steps());
}

/** The cells that are not blank, as far as a picture with the head in it could show them. */
function marksNear(machine: Machine, head: Point, { width, height }: ExcerptOrder): Point[] {
  const corner = { left: head.column - BigInt(width), top: head.row - height + 1 };
  const { cells } = windowOf(machine, corner, 2 * width, 2 * height - 1);
  return [...cells.keys()].flatMap((index) =>
    cells[index]
      ? [{ column: corner.left + BigInt(index % (2 * width)), row: corner.top + Math.floor(index / (2 * width)) }]
      : [],
  );
}

/** A picture that stands still, where all that was seen fits in one with a cell to spare on each side. */
function framing(seen: Point[], most: ExcerptOrder): { width: number; height: number; corner(head: Point): Corner } {
  const across = span(
    seen.map(({ column }) => column),
    most.width,
  );
  const down = span(
    seen.map(({ row }) => BigInt(row)),
    most.height,
  );
  return {
    width: across.length,
    height: down.length,
    corner: ({ column, row }) => ({ left: across.start(column), top: Number(down.start(BigInt(row))) }),
  };
}

function span(positions: bigint[], most: number): { length: number; start(head: bigint): bigint } {
  const sorted = positions.toSorted((a, b) => Number(a - b));
  const [first, last] = [(sorted[0] ?? 0n) - 1n, (sorted.at(-1) ?? 0n) + 1n];
  if (last - first < most) return { length: Number(last - first) + 1, start: () => first };
  return { length: most, start: (head) => head - BigInt(most >> 1) };
}
