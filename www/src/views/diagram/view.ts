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
import { placeAsInFile, placePinned } from "./place.js";
import { type Layout, route, spreadAndRoute } from "./route.js";

const MOST_STATES = 150;
const MOST_EDGES = 400;
const MOST_RULES = 5000;
const NUDGE_PIXELS = 12;
const TOO_LARGE = "This machine is too large to draw here. The playground saves it as DOT, which Graphviz can draw.";

/** Shows the state diagram, and highlights the current state and the edge of the next rule. */
export class DiagramView {
  /** This is called whenever the drawing is replaced or removed. */
  onDrawn = (): void => {};
  /** This is called with the positions of all states when the user has moved one. */
  onMoved = (_: Position[]): void => {};
  readonly #frame = h("div", { class: "diagram", role: "group", "aria-label": "State diagram" });
  readonly #message = h("p", { class: "about diagram-message" });
  readonly element = h("div", { class: "diagram-view" }, this.#frame, this.#message);
  readonly camera = new Camera(this.#frame, (target) => this.#grab(target));
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  readonly #visit: (range: Range) => void;
  #drawing: Drawing | undefined;
  #graph: { text: ProgramText; graph: Graph | undefined } | undefined;
  #positions: Position[] = [];
  /**
   * The graph, positions and orientation that the drawing was made from. While they stay the same, it is not redrawn.
   */
  #drawnFor: unknown[] = [];
  #lit: (SVGElement | undefined)[] = [];
  #isVisible = false;
  #canRun = false;

  /** When the user clicks a state or an edge, `visit` is called with its range in the program's text. */
  constructor(connection: Connection, machine: RemoteMachine, visit: (range: Range) => void) {
    this.#connection = connection;
    this.#machine = machine;
    this.#visit = visit;
    this.#frame.addEventListener("keydown", (event) => this.#nudge(event), { capture: true });
    new ResizeObserver(() => this.#redraw()).observe(this.#frame);
    machine.addWatcher(this);
  }

  get drawing(): Drawing | undefined {
    return this.#drawing;
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#redraw();
  }

  /**
   * Removes the drawing. Call this when another program is opened, since a program with errors keeps the last drawing.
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
    const middles = await autoLayout(graph, this.#isUpright);
    return middles ? draw(graph, await spreadAndRoute(this.#connection, graph, middles), this.#visit).positions : [];
  }

  loaded({ diagnostics }: Loaded): void {
    this.#canRun = !hasProgramErrors(diagnostics);
    this.#frame.classList.toggle("stale", !this.#canRun);
    if (!this.#canRun && !this.#drawing)
      setChildren(this.#message, ["The diagram appears when the program has no errors."]);
    this.#redraw();
  }

  show({ state, rule, activity }: Frame): void {
    if (!this.#isVisible) return;
    const current = this.#drawing?.byState.get(state);
    if (current && current !== this.#lit[0] && activity !== "finishing") this.camera.follow(current);
    for (const element of this.#lit) element?.classList.remove("lit");
    // At full speed the highlights would only flicker, so nothing is highlighted.
    this.#lit = activity === "finishing" ? [] : [current, this.#drawing?.byRule.get(`${state} ${rule?.index}`)];
    for (const element of this.#lit) element?.classList.add("lit");
  }

  get #isUpright(): boolean {
    return this.#frame.clientWidth < this.#frame.clientHeight;
  }

  readonly #redraw = coalesce(() => this.#update().catch((error: unknown) => this.#showFailure(error)));

  #showFailure(error: unknown): void {
    if (!(error instanceof LayoutFailed)) throw error;
    const retry = (): void => {
      this.#frame.focus();
      setChildren(this.#message, ["Drawing…"]);
      this.#redraw();
    };
    this.#setDrawing(undefined, [error.message, " ", button("Try again", retry)]);
  }

  async #update(): Promise<void> {
    const { job } = this.#machine;
    if (!job || !this.#isVisible || !this.#canRun || this.#frame.clientWidth === 0) return;
    if (!this.#graph || !isSameProgram(this.#graph.text, job))
      this.#graph = { text: job, graph: await this.#connection.call("graph", job, MOST_RULES, MOST_STATES) };
    const [{ graph }, positions, isUpright] = [this.#graph, this.#positions, this.#isUpright];
    const wanted = [this.#graph, positions, isUpright];
    if (wanted.every((part, index) => part === this.#drawnFor[index])) return;
    const fits = graph && graph.edges.length <= MOST_EDGES;
    const layout = fits && graph.edges.length > 0 && (await this.#layOut(graph, positions, isUpright));
    // The program may have changed while the layout was being computed.
    if (!isSameProgram(this.#machine.job, job) || !this.#canRun) return;
    const reason = graph?.edges.length === 0 ? "The diagram appears when there is a rule." : TOO_LARGE;
    this.#setDrawing(layout ? draw(graph, layout, this.#visit) : undefined, [reason]);
    this.#drawnFor = wanted;
    if (this.#machine.frame) this.show(this.#machine.frame);
  }

  /** Places the states and routes the edges. Resolves to `undefined` if placing the states takes too long. */
  async #layOut(graph: Graph, positions: Position[], isUpright: boolean): Promise<Layout | undefined> {
    const pinned = placePinned(graph, positions);
    if (pinned) return route(this.#connection, graph, pinned);
    const middles = placeAsInFile(graph) ?? (await autoLayout(graph, isUpright));
    return middles && spreadAndRoute(this.#connection, graph, middles);
  }

  /** Shows `drawing`, or shows `message` if there is no drawing. */
  #setDrawing(drawing: Drawing | undefined, message: Child[]): void {
    const focused = this.#drawing?.states.findIndex((state) => state.matches(":focus")) ?? -1;
    this.#drawing = drawing;
    this.#drawnFor = [];
    this.camera.setContent(drawing?.element, drawing?.bounds);
    drawing?.states[focused]?.focus({ preventScroll: true });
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
