// A machine's values, with the types that they lack at the wasm boundary.
import type { Machine } from "../../pkg/turingdeck.js";
import type { Corner, Size, Snapshot, TapeWindow } from "./protocol.js";

export function snapshotOf(machine: Machine): Snapshot {
  const raw = machine.snapshot();
  return { ...raw, steps: BigInt(raw.steps), marks: raw.marks && BigInt(raw.marks), heads: raw.heads.map(BigInt) };
}

export function windowOf(
  machine: Machine,
  { heads, row }: Snapshot,
  tape: number,
  { left, top, width, height, span = 1 }: Corner & Size,
): TapeWindow {
  const column = heads[tape] ?? 0n;
  const [reading = 0] = machine.window(String(column), row, 1, 1, tape);
  const cells =
    span > 1
      ? machine.overview(Number(left), top, width, height, span)
      : machine.window(String(left), top, width, height, tape);
  return { left, top, width, height, span, column, reading, cells };
}
