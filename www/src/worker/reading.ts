// A machine's values, with the types that they lack at the wasm boundary.
import type { Machine } from "../../pkg/turingdeck.js";
import type { Corner, Snapshot, TapeWindow } from "./protocol.js";

export function snapshotOf(machine: Machine): Snapshot {
  const raw = machine.snapshot();
  return { ...raw, steps: BigInt(raw.steps), column: BigInt(raw.column) };
}

export function windowOf(machine: Machine, { left, top }: Corner, width: number, height: number): TapeWindow {
  return { left, top, width, height, cells: machine.window(String(left), top, width, height) };
}
