// Finds room for a state that is added without pointing at a place.
import { type Box, overlap, type Point } from "../../views/diagram/geometry.js";
import { RADIUS } from "../../views/diagram/measure.js";
import type { Layout } from "../../views/diagram/route.js";

/** The distances between states to try, in pixels. The first leaves room for a label, and the last hardly does. */
const SPACINGS = [140, 100, 70];
/** How many spacings away from the neighbour the search goes. */
const REACH = 8;
/** How many pixels a new state keeps from the edge of the view and from labels. */
const MARGIN = 12;

/** Returns a free point in `sight`, in line with `neighbour` and near it. If there is none, it is out of sight. */
export function freeSpot({ states, routes }: Layout, neighbour: Point, sight: Box): Point {
  const room = { ...sight, width: sight.width - 2 * (RADIUS + MARGIN), height: sight.height - 2 * (RADIUS + MARGIN) };
  const isInSight = (point: Point): boolean => overlap(room, { ...point, width: 0, height: 0 });
  const origin = isInSight(neighbour) ? neighbour : sight;
  const offsets = Array.from({ length: 2 * REACH + 1 }, (_, index) => REACH - index);
  // The sort is stable, so among spots that are equally near, those to the right and below come first.
  const steps = offsets.flatMap((across) => offsets.map((down) => ({ across, down })));
  steps.sort((a, b) => Math.hypot(a.across, a.down) - Math.hypot(b.across, b.down));
  const free = SPACINGS.flatMap((spacing) =>
    steps
      .map(({ across, down }) => ({ x: origin.x + across * spacing, y: origin.y + down * spacing }))
      .filter((point) => {
        const box = { ...point, width: 2 * RADIUS, height: 2 * RADIUS };
        const isCrowded = states.some((state) => overlap(box, state, 0.8 * spacing - 2 * RADIUS));
        return !isCrowded && routes.every(({ label }) => !overlap(box, label, MARGIN));
      }),
  );
  const rightmost = Math.max(...states.map(({ x, width }) => x + width / 2));
  return free.find(isInSight) ?? free[0] ?? { x: rightmost + 8 * RADIUS, y: origin.y };
}
