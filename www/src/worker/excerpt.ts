// Takes still pictures of a range of steps, from which the page makes a GIF or a table.
import type { Machine } from "../../pkg/turingdeck.js";
import type { ChosenRule, Corner, Job, Layout, Size, Snapshot, TapeWindow } from "./protocol.js";
import { snapshotOf, windowOf } from "./reading.js";
import { Replay } from "./replay.js";
import { nextSlice, sliceMilliseconds } from "./slices.js";

/** How long the run to the last step may take. Taking the pictures then repeats that run twice. */
const TIME_LIMIT_MILLISECONDS = 2000;

export interface ExcerptOrder {
  from: bigint;
  to: bigint;
  mostSnapshots: number;
  /** The most cells across and down in a picture. If the run covers more, the picture follows the head. */
  width: number;
  height: number;
}

export interface Shot extends Snapshot {
  /** The pictured cells of each tape. */
  windows: TapeWindow[];
}

export interface Excerpt {
  layout: Layout;
  /** The number of steps from one shot to the next. The gap before the last shot may be smaller. */
  stride: bigint;
  /** The pictures in step order. Each tape's window has the same size in all of them. */
  shots: [Shot, ...Shot[]];
}

interface Point {
  column: bigint;
  row: number;
}

export async function takeExcerpt(
  job: Job,
  chosenRules: ChosenRule[],
  order: ExcerptOrder,
  signal: AbortSignal,
): Promise<Excerpt> {
  if (order.from > order.to) throw new Error("the first step is after the last; swap them");
  const replay = new Replay(job, chosenRules);
  const { machine } = replay;
  try {
    const layout = machine.layout();
    if (!layout) throw new Error("the machine cannot run; fix its errors first");
    // This needs no deadline, because the user's own machine has already run these steps.
    while (!replay.join()) await nextSlice();
    const end = await goTo(machine, order.to, signal, performance.now() + TIME_LIMIT_MILLISECONDS);
    if (order.from > end) throw new Error(`the run ends at step ${end}; start no later than that`);
    const gaps = BigInt(order.mostSnapshots - 1);
    const stride = (end - order.from + gaps - 1n) / gaps || 1n;
    const steps: bigint[] = [];
    for (let step = order.from; step < end; step += stride) steps.push(step);
    steps.push(end);

    const seen: Point[][] = Array.from({ length: layout.tapes }, () => []);
    for (const step of steps) {
      await goTo(machine, step, signal);
      const snapshot = snapshotOf(machine);
      for (const [tape, points] of seen.entries()) {
        points.push(headOf(snapshot, tape));
        if (step === order.from || step === end) points.push(...nonBlankCellsNear(machine, snapshot, tape, order));
      }
    }
    const framings = seen.map((points) => framing(points, order));
    const shots: Shot[] = [];
    for (const step of steps) {
      await goTo(machine, step, signal);
      const snapshot = snapshotOf(machine);
      const windows = framings.map((frame, tape) => windowOf(machine, snapshot, tape, frame(headOf(snapshot, tape))));
      shots.push({ ...snapshot, windows });
    }
    return { layout, stride, shots: shots as Excerpt["shots"] };
  } finally {
    machine.free();
  }
}

/** Moves the machine to `step`, and returns the step reached, which is earlier if the run ends first. */
async function goTo(machine: Machine, step: bigint, signal: AbortSignal, deadline = Infinity): Promise<bigint> {
  while (!machine.advance({ goal: String(step), milliseconds: sliceMilliseconds(), playing: false })) {
    if (performance.now() > deadline && snapshotOf(machine).search)
      throw new Error("the search for a branch that accepts takes too long; try a shorter input");
    if (performance.now() > deadline)
      throw new Error(`it takes too long to get to step ${step}; end at about step ${machine.steps()} or sooner`);
    await nextSlice();
    signal.throwIfAborted();
  }
  return BigInt(machine.steps());
}

function headOf({ heads, row }: Snapshot, tape: number): Point {
  return { column: heads[tape] ?? 0n, row };
}

/** Returns the non-blank cells that are close enough to the head to fit in one picture with it. */
function nonBlankCellsNear(
  machine: Machine,
  snapshot: Snapshot,
  tape: number,
  { width, height }: ExcerptOrder,
): Point[] {
  const head = headOf(snapshot, tape);
  const corner = { left: head.column - BigInt(width), top: head.row - height + 1 };
  const { cells } = windowOf(machine, snapshot, tape, { ...corner, width: 2 * width, height: 2 * height - 1 });
  return [...cells.keys()].flatMap((index) =>
    cells[index]
      ? [{ column: corner.left + BigInt(index % (2 * width)), row: corner.top + Math.floor(index / (2 * width)) }]
      : [],
  );
}

/**
 * Returns a function that places a picture for a given head position. The picture stands still if all the
 * points in `seen` fit in it with a cell to spare on each side. Otherwise it is centred on the head.
 */
function framing(seen: Point[], most: ExcerptOrder): (head: Point) => Corner & Size {
  const across = span(
    seen.map(({ column }) => column),
    most.width,
  );
  const down = span(
    seen.map(({ row }) => BigInt(row)),
    most.height,
  );
  return ({ column, row }) => ({
    left: across.start(column),
    top: Number(down.start(BigInt(row))),
    width: across.length,
    height: down.length,
  });
}

function span(positions: bigint[], most: number): { length: number; start(head: bigint): bigint } {
  const sorted = positions.toSorted((a, b) => Number(a - b));
  const [first, last] = [(sorted[0] ?? 0n) - 1n, (sorted.at(-1) ?? 0n) + 1n];
  if (last - first < most) return { length: Number(last - first) + 1, start: () => first };
  return { length: most, start: (head) => head - BigInt(most >> 1) };
}
