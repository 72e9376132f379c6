// Reads a machine's current step and tape. The wasm gives large numbers as decimal strings, and the page wants bigints.
import type { Machine } from "../../pkg/widget.js";
import type { Corner, Size, Snapshot, TapeWindow } from "./protocol.js";

export function snapshotOf(machine: Machine): Snapshot {
  const { steps, nonBlank, heads, ...rest } = machine.snapshot();
  return {
    ...rest,
    steps: BigInt(steps),
    nonBlank: nonBlank === undefined ? undefined : BigInt(nonBlank),
    heads: heads.map(BigInt),
  };
}

export function windowOf(
  machine: Machine,
  { heads, row }: Snapshot,
  tape: number,
  { left, top, width, height, span = 1 }: Corner & Size,
): TapeWindow {
  const column = heads[tape] ?? 0n;
  const [reading = 0] = machine.window({ tape, left: String(column), top: row, width: 1, height: 1, span: 1 });
  const cells = machine.window({ tape, left: String(left), top, width, height, span });
  return { left, top, width, height, span, column, reading, cells };
}
