import { coalesce } from "../client/coalesce.js";
import { type Connection, Unanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button, iconButton } from "../views/buttons.js";
import { Camera } from "../views/diagram/camera.js";
import { type Drawing, draw, toSvgFile } from "../views/diagram/drawing.js";
import { h, sentence, setText } from "../views/dom.js";
import { download } from "../views/transfer.js";
import type { Frame, Loaded, Range } from "../worker/protocol.js";
import { notify } from "./notices.js";
import type { Workspace } from "./workspace.js";

const MOST_STATES = 150;
const MOST_EDGES = 400;
const MOST_RULES = 5000;
const TOO_LARGE = "This machine is too large to draw here. Save it as DOT, and Graphviz can.";

/** The state diagram, with the current state and the next rule lit. */
export class DiagramPanel {
  readonly element: HTMLElement;
  readonly #frame = h("div", { class: "diagram", role: "group", "aria-label": "State diagram" });
  readonly #camera = new Camera(this.#frame);
  readonly #message = h("p", { class: "about excuse" });
  readonly #saveSvg = button(
    "SVG",
    () => this.#drawing && download(`${this.#workspace.name}.svg`, toSvgFile(this.#drawing), "image/svg+xml"),
    "quiet",
  );
  readonly #saveTexts = [
    button("DOT", () => this.#saveAs("dot", "dot"), "quiet"),
    button("TikZ", () => this.#saveAs("tikz", "tex"), "quiet"),
  ];
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  readonly #visit: (range: Range) => void;
  #drawing: Drawing | undefined;
  #drawnText = "";
  #lit: (SVGElement | undefined)[] = [];
  #isVisible = false;
  #canRun = false;

  constructor(workspace: Workspace, connection: Connection, machine: RemoteMachine, visit: (range: Range) => void) {
    this.#workspace = workspace;
    this.#connection = connection;
    this.#machine = machine;
    this.#visit = visit;
    const saves = [this.#saveSvg, ...this.#saveTexts];
    for (const save of saves) save.setAttribute("aria-label", `Save as ${save.textContent}`);
    const zoom = [
      iconButton("plus", "Zoom diagram in", () => this.#camera.zoom(1.4), "bare quiet"),
      iconButton("minus", "Zoom diagram out", () => this.#camera.zoom(1 / 1.4), "bare quiet"),
      iconButton("fit", "Fit diagram", () => this.#camera.fitAll(), "bare quiet"),
    ];
    this.element = h(
      "div",
      { class: "panel" },
      this.#frame,
      this.#message,
      h("div", { class: "tools raised" }, ...zoom, h("span", { class: "aside" }, "Save as"), ...saves),
    );
    workspace.observe({ opened: () => this.#setDrawing(undefined, "") });
    machine.addWatcher(this);
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#redraw();
  }

  loaded({ diagnostics }: Loaded): void {
    this.#canRun = !diagnostics.some(({ severity, inInput }) => severity === "error" && !inInput);
    for (const save of this.#saveTexts) save.disabled = !this.#canRun;
    this.#frame.classList.toggle("stale", !this.#canRun);
    if (!this.#canRun && !this.#drawing) setText(this.#message, "The diagram appears when the program has no errors.");
    this.#redraw();
  }

  show({ state, rule, activity }: Frame): void {
    if (!this.#isVisible) return;
    const current = this.#drawing?.byState.get(state);
    if (current && current !== this.#lit[0] && activity !== "racing") this.#camera.follow(current);
    for (const element of this.#lit) element?.classList.remove("lit");
    // Flat out, the lights would only flash.
    this.#lit = activity === "racing" ? [] : [current, this.#drawing?.byRule.get(`${state} ${rule?.index}`)];
    for (const element of this.#lit) element?.classList.add("lit");
  }

  readonly #redraw = coalesce(async () => {
    const { work } = this.#workspace;
    const text = [work.language, work.config, work.source].join("\n");
    if (!this.#isVisible || !this.#canRun || text === this.#drawnText) return;
    const graph = await this.#connection.call("graph", work, MOST_RULES);
    const fits = graph && graph.nodes.length <= MOST_STATES && graph.edges.length <= MOST_EDGES;
    const drawing =
      fits && graph.edges.length > 0 ? await draw(graph, this.#frame.getBoundingClientRect(), this.#visit) : undefined;
    this.#setDrawing(drawing, graph?.edges.length === 0 ? "The diagram appears when there is a rule." : TOO_LARGE);
    this.#drawnText = text;
    if (this.#machine.frame) this.show(this.#machine.frame);
  });

  #setDrawing(drawing: Drawing | undefined, excuse: string): void {
    this.#drawing = drawing;
    this.#drawnText = "";
    this.#camera.setContent(drawing?.element, drawing);
    this.#saveSvg.disabled = !drawing;
    setText(this.#message, drawing ? "" : excuse);
  }

  async #saveAs(format: "dot" | "tikz", extension: string): Promise<void> {
    try {
      download(
        `${this.#workspace.name}.${extension}`,
        await this.#connection.call("diagram", this.#workspace.work, format),
      );
    } catch (error) {
      if (!(error instanceof Unanswered)) notify("error", sentence((error as Error).message));
    }
  }
}
