/** Where the user placed a state in the diagram. If several states share a name, their positions are listed in order. */
export type Position = [name: string, x: number, y: number];

const FURTHEST = 1e6;

export function isPosition(value: unknown): value is Position {
  const [name, ...numbers] = Array.isArray(value) ? value : [];
  return (
    typeof name === "string" &&
    numbers.length === 2 &&
    numbers.every((n) => typeof n === "number" && Math.abs(n) < FURTHEST)
  );
}
