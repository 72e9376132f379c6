// When a state or a symbol is renamed, these functions update its uses outside the program's text: the input, the
// tests, the start state and the diagram's positions.
import type { Renamed } from "../../worker/editing.js";
import type { Position } from "../../worker/position.js";
import type { Work } from "../../worker/protocol.js";

export function tapesIn({ input, tests }: Work): string[] {
  return [input ?? "", ...tests.flatMap((test) => [test.input, test.expects === "state" ? "" : test.expected])];
}

export function afterRename(work: Work, { start, tapes, states }: Omit<Renamed, "edits">): Partial<Work> {
  const [input = "", ...ofTests] = tapes;
  const stateName = (name: string): string => states.find(([before]) => before === name.trim())?.[1] ?? name;
  return {
    start,
    input: work.input === null ? null : input,
    tests: work.tests.map((test, index) => ({
      ...test,
      input: ofTests[2 * index] ?? "",
      expected: test.expects === "state" ? stateName(test.expected) : (ofTests[2 * index + 1] ?? ""),
    })),
    positions: movedPositions(work.positions, states),
  };
}

function movedPositions(positions: Position[], states: Renamed["states"]): Position[] {
  const newNames = new Map<string, string[]>();
  for (const [before, after] of states) newNames.set(before, [...(newNames.get(before) ?? []), after]);
  const inUse = new Set(states.map(([, after]) => after));
  // A deleted state may have left a position under the new name. That position is dropped, so that no name has two.
  const current = positions.filter(([name]) => newNames.has(name) || !inUse.has(name));
  return current.map(([name, x, y]) => [newNames.get(name)?.shift() ?? name, x, y]);
}
