import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { isSameProgram, type ProgramText } from "../../worker/program-text.js";
import type { Frame, Loaded, Range } from "../../worker/protocol.js";
import { h, setText } from "../dom.js";
import { hasProgramErrors } from "../problems.js";
import { arrange } from "./arrange.js";
import { Camera } from "./camera.js";
import { type Drawing, draw } from "./drawing.js";

const MOST_STATES = 150;
const MOST_EDGES = 400;
const MOST_RULES = 5000;
const TOO_LARGE = "This machine is too large to draw here. The playground saves it as DOT, which Graphviz can draw.";

/** The state diagram, with the current state and the next rule lit. */
export class DiagramView {
  /** Called when the drawing comes or goes. */
  onDrawn = (): void => {};
  readonly #frame = h("div", { class: "diagram", role: "group", "aria-label": "State diagram" });
  readonly #message = h("p", { class: "about excuse" });
  readonly element = h("div", { class: "diagram-view" }, this.#frame, this.#message);
  readonly camera = new Camera(this.#frame);
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  readonly #visit: (range: Range) => void;
  #drawing: Drawing | undefined;
  #drawnFor: ProgramText | undefined;
  #lit: (SVGElement | undefined)[] = [];
  #isVisible = false;
  #canRun = false;

  /** `visit` is given the place in the program of what is clicked. */
  constructor(connection: Connection, machine: RemoteMachine, visit: (range: Range) => void) {
    this.#connection = connection;
    this.#machine = machine;
    this.#visit = visit;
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
    this.#setDrawing(undefined, "");
  }

  loaded({ diagnostics }: Loaded): void {
    this.#canRun = !hasProgramErrors(diagnostics);
    this.#frame.classList.toggle("stale", !this.#canRun);
    if (!this.#canRun && !this.#drawing) setText(this.#message, "The diagram appears when the program has no errors.");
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

  readonly #redraw = coalesce(async () => {
    const { job } = this.#machine;
    if (!job || !this.#isVisible || !this.#canRun || isSameProgram(this.#drawnFor, job)) return;
    const graph = await this.#connection.call("graph", job, MOST_RULES);
    const fits = graph && graph.nodes.length <= MOST_STATES && graph.edges.length <= MOST_EDGES;
    const places = fits && graph.edges.length > 0 && (await arrange(graph, this.#frame.getBoundingClientRect()));
    const drawing = places ? draw(graph, places, this.#visit) : undefined;
    this.#setDrawing(drawing, graph?.edges.length === 0 ? "The diagram appears when there is a rule." : TOO_LARGE);
    this.#drawnFor = job;
    if (this.#machine.frame) this.show(this.#machine.frame);
  });

  #setDrawing(drawing: Drawing | undefined, excuse: string): void {
    this.#drawing = drawing;
    this.#drawnFor = undefined;
    this.camera.setContent(drawing?.element, drawing?.bounds);
    this.onDrawn();
    setText(this.#message, drawing ? "" : excuse);
  }
}
