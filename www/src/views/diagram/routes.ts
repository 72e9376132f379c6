// Given where the states are, finds a curve and a label's place for each edge.
// Each takes the cheapest of a few candidates, where whatever it would touch has a price.
import type { Graph } from "../../worker/protocol.js";
import { arc, labelPlaces, loop, type Trace } from "./curves.js";
import { type Box, distance, holds, overlap, type Point, type Size } from "./geometry.js";
import { labelSize, stateSize } from "./measure.js";

/** Degrees by which a curve may leave the straight line. */
const BENDS = [0, 14, -14, 26, -26, 36, -36, 46, -46, 58, -58, 72, -72];
/** Above, below, right and left. */
const LOOP_SIDES = [-90, 90, 0, 180];
const PRICE = { throughState: 60, nearCurve: 1.5, degree: 0.06, labelOnBox: 100, labelOnCurve: 12, laterPlace: 0.2 };
/** Mending costs the square of this, and a larger diagram has crossings whatever is done. */
export const MOST_MENDED = 60;

/** `from` and `to` are indices of states. */
interface Wanted {
  from: number;
  to: number;
  label: Size;
}

export interface Route extends Trace {
  label: Box;
}

/** The states' boxes and the edges' routes, each in the graph's order, and whether every label is free. */
export function routeGraph(graph: Graph, places: Point[]): { states: Box[]; routes: Route[]; isClear: boolean } {
  const indexOf = new Map(graph.nodes.map(({ state }, index) => [state, index]));
  const states = graph.nodes.map(({ name }, index): Box => ({ x: 0, y: 0, ...places[index], ...stateSize(name) }));
  const edges = graph.edges.map(
    (edge): Wanted => ({
      from: indexOf.get(edge[0].from) ?? 0,
      to: indexOf.get(edge[0].to) ?? 0,
      label: labelSize(edge),
    }),
  );
  const plan = new Plan(states);
  const arrows = edges.filter(({ from, to }) => from !== to).sort((a, b) => plan.length(a) - plan.length(b));
  const longest = Math.max(0, ...arrows.map((edge) => plan.length(edge)));
  // Short edges have the least freedom, so they go first. Loops then take a side that is free.
  for (const edge of arrows) if (plan.length(edge) <= longest / 2) plan.layArrow(edge, arrows);
  for (const edge of edges) if (edge.from === edge.to) plan.layLoop(edge);
  for (const edge of arrows) if (plan.length(edge) > longest / 2) plan.layArrow(edge, arrows);
  for (const edge of arrows) plan.layLabel(edge);
  const isSmall = edges.length <= MOST_MENDED;
  for (const edge of isSmall ? [...edges, ...edges] : []) if (!plan.isClear(edge)) plan.mend(edge, arrows);
  return {
    states,
    routes: edges.map((edge) => plan.routeOf(edge)),
    isClear: isSmall && edges.every((edge) => plan.isClear(edge)),
  };
}

class Plan {
  readonly #states: Box[];
  readonly #traces = new Map<Wanted, Trace>();
  readonly #labels = new Map<Wanted, Box>();
  readonly #crowd = new Crowd();

  constructor(states: Box[]) {
    this.#states = states;
  }

  length(edge: Wanted): number {
    return distance(...this.#ends(edge));
  }

  routeOf(edge: Wanted): Route {
    return { ...(this.#traces.get(edge) as Trace), label: this.#labels.get(edge) as Box };
  }

  isClear(edge: Wanted): boolean {
    const { label, ...trace } = this.routeOf(edge);
    return this.#labelPrice(edge, label) + this.#obstaclePrice(edge, trace) === 0;
  }

  layArrow(edge: Wanted, arrows: Wanted[]): void {
    this.#lay(
      edge,
      cheapest(
        this.#arcs(edge, arrows),
        (trace) => this.#curvePrice(edge, trace) + PRICE.degree * Math.abs(trace.bend),
      ),
    );
  }

  layLoop(edge: Wanted): void {
    const options = LOOP_SIDES.map((side) => loop(this.#ends(edge)[0], side, edge.label));
    const best = cheapest(
      options,
      ({ trace, label }, index) => this.#obstaclePrice(edge, trace) + this.#labelPrice(edge, label) + index,
    );
    this.#lay(edge, best.trace);
    this.#labels.set(edge, best.label);
  }

  layLabel(edge: Wanted): void {
    this.#labels.set(edge, this.#bestLabel(edge, this.#traces.get(edge) as Trace));
  }

  /** Chooses the curve and the label together, now that all the others are there. */
  mend(edge: Wanted, arrows: Wanted[]): void {
    if (edge.from === edge.to) {
      this.layLoop(edge);
      return;
    }
    const options = this.#arcs(edge, arrows).map((trace) => ({ trace, label: this.#bestLabel(edge, trace) }));
    const best = cheapest(
      options,
      ({ trace, label }) =>
        this.#obstaclePrice(edge, trace) + this.#labelPrice(edge, label) + PRICE.degree * Math.abs(trace.bend),
    );
    this.#lay(edge, best.trace);
    this.#labels.set(edge, best.label);
  }

  #ends({ from, to }: Wanted): [Box, Box] {
    return [this.#states[from] as Box, this.#states[to] as Box];
  }

  /** An edge and its reverse must not lie on each other. */
  #arcs(edge: Wanted, arrows: Wanted[]): Trace[] {
    const reverse = arrows.find(({ from, to }) => from === edge.to && to === edge.from);
    const taken = reverse && -(this.#traces.get(reverse)?.bend ?? 0);
    return BENDS.filter((bend) => !reverse || (bend !== 0 && bend !== taken)).map((bend) =>
      arc(...this.#ends(edge), bend),
    );
  }

  #lay(edge: Wanted, trace: Trace): void {
    this.#traces.set(edge, trace);
    this.#crowd.add(trace.points);
  }

  #bestLabel(edge: Wanted, { curve }: Trace): Box {
    return cheapest(
      labelPlaces(curve, edge.label),
      (box, index) => this.#labelPrice(edge, box) + index * PRICE.laterPlace,
    );
  }

  #curvePrice(edge: Wanted, trace: Trace): number {
    return this.#obstaclePrice(edge, trace) + PRICE.nearCurve * this.#crowd.near(trace.points);
  }

  #obstaclePrice(edge: Wanted, trace: Trace): number {
    let price = 0;
    for (const [index, state] of this.#states.entries())
      if (index !== edge.from && index !== edge.to && crosses(trace, state, 8)) price += PRICE.throughState;
    for (const [other, label] of this.#labels)
      if (other !== edge && crosses(trace, label, 3)) price += PRICE.labelOnCurve;
    return price;
  }

  #labelPrice(edge: Wanted, box: Box): number {
    let price = 0;
    for (const state of this.#states) if (overlap(box, state, 2)) price += PRICE.labelOnBox;
    for (const [other, label] of this.#labels) if (other !== edge && overlap(box, label, 2)) price += PRICE.labelOnBox;
    for (const [other, trace] of this.#traces)
      if (other !== edge && crosses(trace, box, 3)) price += PRICE.labelOnCurve;
    return price;
  }
}

function crosses({ points, bounds }: Trace, box: Box, gap: number): boolean {
  return overlap(box, bounds, gap) && points.some((point) => holds(box, point, gap));
}

function cheapest<T>(options: T[], price: (option: T, index: number) => number): T {
  const prices = options.map(price);
  return options[prices.indexOf(Math.min(...prices))] as T;
}

/** The squares of a coarse grid that curves already pass through. */
class Crowd {
  readonly #squares = new Set<number>();

  add(points: Point[]): void {
    for (const point of points) this.#squares.add(squareOf(point));
  }

  near(points: Point[]): number {
    return points.filter((point) => this.#squares.has(squareOf(point))).length;
  }
}

function squareOf({ x, y }: Point): number {
  return Math.round(x / 12) * 65_536 + Math.round(y / 12);
}
