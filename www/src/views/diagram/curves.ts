// The shapes that an edge can take, and the places for its label.
import { along, angleTo, around, type Box, type Curve, distance, type Point, type Size, toward } from "./geometry.js";
import { LOOP, RADIUS } from "./measure.js";

/** Keeps a long curve flat. */
const LONGEST_PULL = 150;
const SAMPLE_PIXELS = 6;
const LABEL_PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

export interface Trace {
  curve: Curve;
  /** Degrees: to the left of the way, or for a loop the side that it is on, clockwise from the right. */
  bend: number;
  points: Point[];
  bounds: Box;
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

function trace(curve: Curve, bend: number): Trace {
  const count =
    Math.min(
      Math.ceil(
        (distance(curve[0], curve[1]) + distance(curve[1], curve[2]) + distance(curve[2], curve[3])) / SAMPLE_PIXELS,
      ),
      300,
    ) + 2;
  const points = Array.from({ length: count + 1 }, (_, index) => along(curve, index / count));
  return { curve, bend, points, bounds: around(points) };
}

/** Where a line at this angle leaves a state's shape, from the middle of its nearer round end. */
function rim({ x, y, width }: Box, angle: number): Point {
  const straight = width / 2 - RADIUS;
  const offset = Math.max(-straight, Math.min((RADIUS + straight) * Math.cos(angle) * 1.3, straight));
  return toward({ x: x + offset, y }, angle, RADIUS);
}

export function arc(from: Box, to: Box, bend: number): Trace {
  const [leaving, entering] = [angleTo(from, to) - radians(bend), angleTo(to, from) + radians(bend)];
  const [start, end] = [rim(from, leaving), rim(to, entering)];
  const pull = Math.min(distance(start, end) * 0.36, LONGEST_PULL);
  const [out, back] = [angleTo(start, end) - radians(bend), angleTo(end, start) + radians(bend)];
  return trace([start, toward(start, out, pull), toward(end, back, pull), end], bend);
}

export function loop(state: Box, side: number, size: Size): { trace: Trace; label: Box } {
  const angle = radians(side);
  const foot = rim(state, angle);
  const [start, end] = [-6, 6].map((aside) => toward(toward(foot, angle, -1), angle + Math.PI / 2, aside)) as [
    Point,
    Point,
  ];
  const curve: Curve = [start, toward(start, angle - 0.55, 31), toward(end, angle + 0.55, 31), end];
  const clear = LOOP + (side % 180 === 0 ? size.width : size.height) / 2;
  return { trace: trace(curve, side), label: { ...size, ...toward(foot, angle, clear) } };
}

/** On the curve, and beside it on either hand. */
export function labelPlaces(curve: Curve, size: Size): Box[] {
  const isRoomy = distance(curve[0], curve[3]) > 30 + extent(size, angleTo(curve[0], curve[3])) * 2;
  return (isRoomy ? [0, 1, -1] : [1, -1]).flatMap((hand) =>
    LABEL_PLACES.map((t) => {
      const across = angleTo(along(curve, t - 0.01), along(curve, t + 0.01)) - Math.PI / 2;
      return { ...size, ...toward(along(curve, t), across, hand * (extent(size, across) + 2)) };
    }),
  );
}

/** How far a box reaches from its middle in this direction. */
function extent({ width, height }: Size, angle: number): number {
  return (width * Math.abs(Math.cos(angle)) + height * Math.abs(Math.sin(angle))) / 2;
}
