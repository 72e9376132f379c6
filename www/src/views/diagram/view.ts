import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import type { Position } from "../../worker/position.js";
import { isSameProgram, type ProgramText } from "../../worker/program-text.js";
import type { Frame, Graph, Loaded, Range } from "../../worker/protocol.js";
import { button } from "../buttons.js";
import { type Child, h, setChildren } from "../dom.js";
import { ARROWS, type Drag } from "../pan.js";
import { hasProgramErrors } from "../problems.js";
import { autoLayout, LayoutFailed } from "./auto-layout.js";
import { Camera } from "./camera.js";
import { type Drawing, draw } from "./drawing.js";
import { layOut, positionsIn } from "./layout.js";
import { spreadAndRoute } from "./route.js";
import { type GraphSource, runningMachine } from "./source.js";

const NUDGE_PIXELS = 12;
const NO_RULES = "The diagram appears when there is a rule.";
const TOO_LARGE = "This machine is too large to draw here. The playground saves it as DOT, which Graphviz can draw.";

/** Shows the state diagram, and highlights the current state and the edge of the next rule. */
export class DiagramView {
  /** This is called whenever the drawing is replaced or removed. */
  onDrawn = (): void => {};
  /** This is called with the positions of all states when the user has moved one. */
  onMoved = (_: Position[]): void => {};
  readonly frame = h("div", { class: "diagram", role: "group", "aria-label": "State diagram" });
  readonly #message = h("p", { class: "about diagram-message" });
  readonly element = h("div", { class: "diagram-view" }, this.frame, this.#message);
  readonly camera = new Camera(this.frame, (target) => this.#grab(target));
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  readonly #visit: (range: Range) => void;
  #drawing: Drawing | undefined;
  #source: GraphSource;
  /** This goes up whenever the graph may have changed although the program has not. */
  #version = 0;
  #graph: { text: ProgramText; version: number; graph: Graph | undefined } | undefined;
  #positions: Position[] = [];
  /**
   * The graph, positions and orientation that the drawing was made from. While they stay the same, it is not redrawn.
   */
  #drawnFor: unknown[] = [];
  #drawnText: ProgramText | undefined;
  #lit: (SVGElement | undefined)[] = [];
  #isVisible = false;
  #canRun = false;
  #wasUpright = false;

  /** When the user clicks a state or an edge, `visit` is called with its range in the program's text. */
  constructor(connection: Connection, machine: RemoteMachine, visit: (range: Range) => void) {
    this.#connection = connection;
    this.#machine = machine;
    this.#visit = visit;
    this.#source = runningMachine(connection);
    this.frame.addEventListener("keydown", (event) => this.#nudge(event), { capture: true });
    new ResizeObserver(() => this.#redraw()).observe(this.frame);
    machine.addWatcher(this);
  }

  get drawing(): Drawing | undefined {
    return this.#drawing;
  }

  /** The latest graph, which has no drawing if it is empty or too large. */
  get graph(): Graph | undefined {
    return this.#graph?.graph;
  }

  /** Whether the drawing shows the program as it is now, and not an earlier text. */
  get isCurrent(): boolean {
    const { job } = this.#machine;
    return job !== undefined && isSameProgram(this.#drawnText, job);
  }

  /** Draws the graph that `source` gives. Setting the same source again makes the view ask it anew. */
  setSource(source: GraphSource): void {
    this.#source = source;
    this.#version++;
    this.#redraw();
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#redraw();
  }

  /**
   * Removes the drawing. Call this when another program is opened, since an unreadable one keeps the last drawing.
   */
  clear(): void {
    this.camera.setAutomatic(true);
    this.#setDrawing(undefined, []);
  }

  setPositions(positions: Position[]): void {
    this.#positions = positions;
    this.#redraw();
  }

  /**
   * Returns the positions to store so that the diagram gets an automatic layout. An empty list does that, unless the
   * program's file has positions of its own, which must be overridden.
   */
  async tidied(): Promise<Position[]> {
    const graph = this.#graph?.graph;
    this.camera.setAutomatic(true);
    if (!graph?.nodes.some(({ position }) => position)) return [];
    const middles = await autoLayout(graph, this.isUpright);
    return middles ? positionsIn(graph, await spreadAndRoute(this.#connection, graph, middles)) : [];
  }

  loaded({ diagnostics }: Loaded): void {
    this.#canRun = !hasProgramErrors(diagnostics);
    this.#light([]);
    if (!this.#canDraw) this.#keepStale();
    this.#redraw();
  }

  show(frame: Frame): void {
    const drawing = this.#drawing;
    if (!this.#isVisible || !drawing) return;
    // At full speed the highlights would only flicker, so nothing is highlighted.
    const [state, rule] = frame.activity === "finishing" ? [] : this.#source.locate(drawing.graph, frame);
    const current = state === undefined ? undefined : drawing.byState.get(state);
    if (current && current !== this.#lit[0]) this.camera.follow(current);
    current?.classList.toggle("accepted", frame.accepted === true);
    this.#light([current, drawing.byRule.get(`${state} ${rule}`)]);
  }

  /** Whether an automatic layout flows from top to bottom. While the view is hidden, the last answer holds. */
  get isUpright(): boolean {
    if (this.frame.clientWidth > 0) this.#wasUpright = this.frame.clientWidth < this.frame.clientHeight;
    return this.#wasUpright;
  }

  get #canDraw(): boolean {
    return this.#canRun || this.#source.drawsUnfinished;
  }

  readonly #redraw = coalesce(() => this.#update().catch((error: unknown) => this.#showFailure(error)));

  #showFailure(error: unknown): void {
    if (!(error instanceof LayoutFailed)) throw error;
    const retry = (): void => {
      this.frame.focus();
      setChildren(this.#message, ["Drawing…"]);
      this.#redraw();
    };
    this.#setDrawing(undefined, [error.message, " ", button("Try again", retry)]);
  }

  async #update(): Promise<void> {
    const [{ job }, source] = [this.#machine, this.#source];
    if (!job || !this.#isVisible || !this.#canDraw || this.frame.clientWidth === 0) return;
    if (this.#graph?.version !== this.#version || !isSameProgram(this.#graph.text, job))
      this.#graph = { text: job, version: this.#version, graph: await source.graphOf(job) };
    const [{ graph, version }, positions, isUpright] = [this.#graph, this.#positions, this.isUpright];
    // The program may change while the graph or the layout is being computed.
    const isOvertaken = (): boolean =>
      !isSameProgram(this.#machine.job, job) || version !== this.#version || !this.#canDraw;
    if (isOvertaken()) return;
    const wanted = [this.#graph, positions, isUpright];
    const isNew = wanted.some((part, index) => part !== this.#drawnFor[index]);
    const isEmpty = (source.drawsUnfinished ? graph?.nodes : graph?.edges)?.length === 0;
    const pinned = graph ? source.positionsFor(graph, positions) : [];
    const layout = isNew && graph && !isEmpty && (await layOut(this.#connection, graph, pinned, isUpright));
    if (isOvertaken()) return;
    if (isEmpty && !this.#canRun) return this.#keepStale();
    this.frame.classList.remove("stale");
    if (!isNew) return;
    this.#drawnText = job;
    this.#setDrawing(layout ? draw(graph, layout, this.#visit) : undefined, [isEmpty ? NO_RULES : TOO_LARGE]);
    this.#drawnFor = wanted;
    if (this.#machine.frame) this.show(this.#machine.frame);
  }

  /** Fades the last drawing, because nothing can be drawn of the program as it is now. */
  #keepStale(): void {
    this.frame.classList.add("stale");
    if (!this.#drawing) this.#setDrawing(undefined, ["The diagram appears when the program has no errors."]);
  }

  #light(elements: (SVGElement | undefined)[]): void {
    for (const element of this.#lit) element?.classList.remove("lit");
    this.#lit = elements;
    for (const element of this.#lit) element?.classList.add("lit");
  }

  /** Shows `drawing`, or shows `message` if there is no drawing. */
  #setDrawing(drawing: Drawing | undefined, message: Child[]): void {
    const focused = this.#drawing?.states.findIndex((state) => state.matches(":focus")) ?? -1;
    const successor = this.#drawing && drawing?.states[sameState(this.#drawing.graph, focused, drawing.graph)];
    this.#drawing = drawing;
    this.#drawnFor = [];
    this.camera.setContent(drawing?.element, drawing?.bounds);
    if (focused >= 0) (successor ?? this.frame).focus({ preventScroll: true });
    this.onDrawn();
    setChildren(this.#message, drawing ? [] : message);
  }

  /**
   * Starts dragging the state that contains `target`. The drag pins every state, so that the others stay where they
   * are.
   */
  #grab(target: Element): Drag | undefined {
    const index = this.#drawing?.states.findIndex((state) => state.contains(target)) ?? -1;
    const drawn = this.#drawing?.positions ?? [];
    // While an arrow key repeats, the drawing lags behind the pinned positions, so those are used if they cover it.
    const all = drawn.every(([name], at) => this.#positions[at]?.[0] === name) ? this.#positions : drawn;
    const [name, ...point] = all[index] ?? [];
    let [x = 0, y = 0] = point;
    if (name === undefined) return undefined;
    return {
      move: (right, down) => {
        [x, y] = [x + right / this.camera.scale, y + down / this.camera.scale];
        this.camera.setAutomatic(false);
        this.setPositions(all.with(index, [name, Math.round(x), Math.round(y)]));
      },
      drop: () => this.onMoved(this.#positions),
    };
  }

  #nudge(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    const drag =
      arrow && !event.altKey && !event.metaKey && event.target instanceof Element && this.#grab(event.target);
    if (!drag) return;
    event.preventDefault();
    event.stopPropagation();
    drag.move(-arrow[0] * NUDGE_PIXELS, -arrow[1] * NUDGE_PIXELS);
    drag.drop();
  }
}

/** Returns the index in `after` of the state that has `index` in `before`, or -1 if that state has been removed. */
function sameState(before: Graph, index: number, after: Graph): number {
  const name = before.nodes[index]?.name;
  if (after.nodes[index]?.name === name) return index;
  const moved = after.nodes.findIndex((node) => node.name === name);
  // If the name is gone although there are as many states as before, the state was renamed.
  return moved < 0 && after.nodes.length === before.nodes.length ? index : moved;
}
