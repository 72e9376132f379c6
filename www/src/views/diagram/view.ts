import { coalesce } from "../../client/coalesce.js";
import { type Connection, Unanswered } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import type { Position } from "../../worker/position.js";
import { isSameProgram, type ProgramText } from "../../worker/program-text.js";
import type { Frame, Graph, Loaded, Range } from "../../worker/protocol.js";
import { type Child, h, setChildren } from "../dom.js";
import { ARROWS, type Drag } from "../pan.js";
import { hasProgramErrors } from "../problems.js";
import { withRetry } from "../retry.js";
import { Camera } from "./camera.js";
import { type Drawing, draw } from "./drawing.js";
import { LayoutFailed, place } from "./layout.js";

const MOST_STATES = 150;
const MOST_EDGES = 400;
const MOST_RULES = 5000;
const NUDGE_PIXELS = 12;
const TOO_LARGE = "This machine is too large to draw here. The playground saves it as DOT, which Graphviz can draw.";

/** The state diagram, with the current state and the next rule lit. */
export class DiagramView {
  /** Called when the drawing comes or goes. */
  onDrawn = (): void => {};
  /** Called with the positions of all states, when the user has moved one. */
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
  /** What the drawing was made from. */
  #drawnFor: unknown[] = [];
  #lit: (SVGElement | undefined)[] = [];
  #isVisible = false;
  #canRun = false;

  /** `visit` is given the place in the program of what is clicked. */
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

  /** The last good drawing is of no use once another program is opened. */
  clear(): void {
    this.camera.setAutomatic(true);
    this.#setDrawing(undefined, []);
  }

  setPositions(positions: Position[]): void {
    this.#positions = positions;
    this.#redraw();
  }

  /** The positions that lay the diagram out afresh: none, unless the program's file has its own. */
  async tidied(): Promise<Position[]> {
    const graph = this.#graph?.graph;
    this.camera.setAutomatic(true);
    if (!graph?.nodes.some(({ position }) => position)) return [];
    const placement = await place({ graph, positions: [], isTidied: true, isUpright: this.#isUpright });
    return placement ? draw(graph, placement, this.#visit).positions : [];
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
    if (current && current !== this.#lit[0] && activity !== "racing") this.camera.follow(current);
    for (const element of this.#lit) element?.classList.remove("lit");
    // Flat out, the lights would only flash.
    this.#lit = activity === "racing" ? [] : [current, this.#drawing?.byRule.get(`${state} ${rule?.index}`)];
    for (const element of this.#lit) element?.classList.add("lit");
  }

  get #isUpright(): boolean {
    return this.#frame.clientWidth < this.#frame.clientHeight;
  }

  readonly #redraw = coalesce(() => this.#update().catch((error: unknown) => this.#showFailure(error)));

  #showFailure(error: unknown): void {
    if (!(error instanceof LayoutFailed || error instanceof Unanswered)) throw error;
    const retry = (): void => {
      this.#frame.focus();
      setChildren(this.#message, ["Drawing…"]);
      this.#redraw();
    };
    this.#setDrawing(undefined, withRetry(error.message, retry));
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
    const placement = fits && graph.edges.length > 0 && (await place({ graph, positions, isTidied: false, isUpright }));
    // Another program may have been opened meanwhile.
    if (!isSameProgram(this.#machine.job, job) || !this.#canRun) return;
    const reason = graph?.edges.length === 0 ? "The diagram appears when there is a rule." : TOO_LARGE;
    this.#setDrawing(placement ? draw(graph, placement, this.#visit) : undefined, [reason]);
    this.#drawnFor = wanted;
    if (this.#machine.frame) this.show(this.#machine.frame);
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

  /** Moving one state pins them all, or the others would close in on it. */
  #grab(target: Element): Drag | undefined {
    const index = this.#drawing?.states.findIndex((state) => state.contains(target)) ?? -1;
    const drawn = this.#drawing?.positions ?? [];
    // Those pinned are newer than those drawn while a key repeats.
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
