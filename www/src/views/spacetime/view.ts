import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import type { Frame, Layout, Loaded } from "../../worker/protocol.js";
import type { SpacetimeOrder } from "../../worker/spacetime.js";
import { formatCount, plural } from "../counts.js";
import { h, setText } from "../dom.js";
import { makePannable } from "../pan.js";
import { SpacetimeCamera } from "./camera.js";
import { type Colouring, type Drawn, inksFor, paint, type Style } from "./paint.js";
import { SpacetimeSource } from "./source.js";

const KEY_ROWS: Record<string, bigint> = { ArrowUp: -1n, ArrowDown: 1n, PageUp: -20n, PageDown: 20n };
/**
 * A picture may take this long even if the view has moved since, so that a continuous drag still shows new pictures.
 */
const GRACE_MILLISECONDS = 120;

/** Shows a run as a picture, with the tape running across and time running downwards. */
export class SpacetimeView {
  /** This is called with each new picture, and with `undefined` when there is no longer a picture. */
  onDrawn = (_: Drawn | undefined): void => {};
  readonly #canvas = h("canvas", {
    role: "img",
    "aria-label": "Space-time diagram; up and down move through the run, plus and minus zoom",
  });
  readonly #marker = h("div", { class: "marker" });
  readonly element = h("div", { class: "spacetime-view" }, this.#canvas, this.#marker);
  readonly legend = h("p", { class: "about" });
  readonly #source: SpacetimeSource;
  readonly #camera = new SpacetimeCamera();
  #layout: Layout | undefined;
  #isVisible = false;
  #colouring: Colouring = "symbol";
  #drawn: Drawn | undefined;
  #shown: Frame | undefined;
  /** Aborted and replaced whenever the view is panned, zoomed, resized, recoloured, shown or hidden. */
  #viewChange = new AbortController();

  constructor(connection: Connection, machine: RemoteMachine) {
    this.#source = new SpacetimeSource(connection, machine);
    const canvas = this.#canvas;
    let changeSincePress: AbortSignal | undefined;
    canvas.addEventListener("pointerdown", () => {
      changeSincePress = this.#viewChange.signal;
    });
    canvas.addEventListener("click", ({ offsetY }) => {
      // A drag also ends in a click event, but must not move the machine.
      if (!changeSincePress?.aborted) machine.goTo(this.#camera.time.placeAt(offsetY));
    });
    canvas.addEventListener("keydown", (event) => {
      const rows = KEY_ROWS[event.key];
      if (!rows || event.shiftKey) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      machine.stepBy(rows * (this.#drawn?.order.stride ?? 1n));
    });
    makePannable(canvas, {
      pan: (right, down) => this.#move(() => this.#camera.pan(right, down)),
      zoom: (...args) => this.zoom(...args),
      keyPixels: () => 40,
    });
    new ResizeObserver(() => this.#move()).observe(canvas);
    // A canvas must be redrawn when the theme changes. Its colour has a CSS transition, whose end signals that change.
    canvas.addEventListener("transitionend", () => this.#paint());
    machine.addWatcher(this);
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#move();
  }

  colourBy(colouring: Colouring): void {
    this.#colouring = colouring;
    this.#move();
  }

  fit(): void {
    this.#move(() => this.#camera.fit());
  }

  /** Zooms around the pixel (`x`, `y`). Without a pixel, it centres on the head if the current step is in view. */
  zoom(factor: number, x?: number, y?: number): void {
    const [camera, frame] = [this.#camera, this.#shown];
    const isAtHead = x === undefined && frame && camera.time.shows(frame.steps);
    this.#move(() => {
      camera.zoom(factor, x, y);
      if (isAtHead) camera.centreOn(frame.steps, frame.heads, () => true);
    });
  }

  /** Returns a copy of what is in view, drawn dark on white whatever the theme, for saving as an image. */
  toCanvas(): HTMLCanvasElement {
    const copy = h("canvas");
    const pen = this.#paintOn(copy, Math.max(devicePixelRatio, 2), { ink: "#222", line: "#ddd", font: "monospace" });
    if (pen) Object.assign(pen, { globalCompositeOperation: "destination-over", fillStyle: "white" });
    pen?.fillRect(0, 0, copy.width, copy.height);
    return copy;
  }

  loaded({ layout }: Loaded): void {
    this.#layout = layout;
    this.#shown = undefined;
    this.#source.forget();
    this.#camera.fit();
    this.#canvas.hidden = this.#marker.hidden = !layout || layout.tape === "plane";
    if (!this.#canvas.hidden) return;
    this.#drawn = undefined;
    this.onDrawn(undefined);
    setText(
      this.legend,
      layout
        ? "This machine uses rows, and a space-time diagram needs a one-dimensional tape."
        : "There is no run to draw until the errors are fixed.",
    );
  }

  show(frame: Frame): void {
    const before = this.#shown;
    this.#shown = frame;
    const isNewBranch = before && String(branchOf(before)) !== String(branchOf(frame));
    // After a reset or a change of branch, a picture of the old run is useless and may be slow, so it is abandoned.
    if (isNewBranch || (before && frame.furthest < before.furthest)) this.#source.forget();
    if (!this.#isVisible) return;
    const follows = this.#camera.isZoomed && frame.steps !== before?.steps;
    if (follows) this.#camera.centreOn(frame.steps, frame.heads, (axis, place) => !axis.shows(place));
    if (follows) this.#paint();
    if (follows || isNewBranch || frame.furthest !== before?.furthest) this.#draw();
    this.#placeMarker();
  }

  #move(change?: () => void): void {
    this.#viewChange.abort();
    this.#viewChange = new AbortController();
    if (!this.#measure()) return;
    change?.();
    this.#paint();
    this.#draw();
  }

  /** Tells the camera the canvas's size. Returns false if the canvas is hidden or has no area. */
  #measure(): boolean {
    const { clientWidth, clientHeight } = this.#canvas;
    const hasArea = this.#isVisible && clientWidth > 0 && clientHeight > 0;
    if (hasArea) this.#camera.setSize(clientWidth, clientHeight);
    return hasArea;
  }

  readonly #draw = coalesce(async () => {
    if (!this.#measure()) return;
    this.element.setAttribute("aria-busy", "true");
    if (!this.#drawn) setText(this.legend, "Drawing…");
    const run = await this.#source.survey(() => this.#isVisible);
    if (!run) return;
    this.#camera.setRun(run.steps, run.tapes);
    if (!this.#measure()) return;
    const [{ signal }, deadline, colouring] = [
      this.#viewChange,
      performance.now() + GRACE_MILLISECONDS,
      this.#colouring,
    ];
    const order = this.#order(run.steps);
    const picture = await this.#source.draw(order, () => !signal.aborted || performance.now() < deadline);
    if (!picture?.image) return;
    const bitmap = h("canvas", { width: picture.image.width, height: picture.image.height });
    bitmap.getContext("2d")?.putImageData(picture.image, 0, 0);
    this.#drawn = { ...picture, order, bitmap, colouring, symbols: this.#layout?.symbols ?? [] };
    this.#paint();
    this.#describe(order, run.steps);
    this.element.setAttribute("aria-busy", String(signal.aborted));
    this.onDrawn(this.#drawn);
  });

  #order(steps: bigint): SpacetimeOrder {
    const time = this.#camera.time.bands(devicePixelRatio);
    const spaces = this.#camera.spaces.map((space) => space.bands(devicePixelRatio));
    return {
      firstStep: time.first,
      stride: time.size,
      rows: Math.min(time.count, Number((steps - 1n - time.first) / time.size) + 1),
      lefts: spaces.map(({ first }) => first),
      span: spaces[0]?.size ?? 1n,
      columns: spaces[0]?.count ?? 0,
      inks: inksFor(this.#colouring),
    };
  }

  #describe({ stride }: SpacetimeOrder, steps: bigint): void {
    const { time } = this.#camera;
    const [first, last] = [time.placeAt(0), time.placeAt(time.pixels)];
    const range = `${formatCount(first)} to ${formatCount(last < steps && this.#camera.isZoomed ? last : steps - 1n)}`;
    setText(this.legend, `Steps ${range} run down, ${plural(stride, "step")} a row. Click to go there.`);
  }

  #paint(): void {
    const { color, borderTopColor, fontFamily } = getComputedStyle(this.#canvas);
    this.#paintOn(this.#canvas, devicePixelRatio, { ink: color, line: borderTopColor, font: fontFamily });
    this.element.classList.toggle("zoomed", this.#camera.isZoomed);
    this.#placeMarker();
  }

  #paintOn(canvas: HTMLCanvasElement, density: number, style: Style): CanvasRenderingContext2D | null {
    const { clientWidth, clientHeight } = this.#canvas;
    Object.assign(canvas, { width: Math.round(clientWidth * density), height: Math.round(clientHeight * density) });
    const pen = canvas.getContext("2d");
    pen?.scale(density, density);
    if (pen && this.#drawn) paint(pen, this.#camera, this.#drawn, style);
    return pen;
  }

  #placeMarker(): void {
    const [{ time, isZoomed }, step] = [this.#camera, this.#shown?.steps ?? 0n];
    const y = (time.pixelOf(step) + time.pixelOf(step + 1n)) / 2;
    this.#marker.style.visibility = this.#drawn && (time.shows(step) || !isZoomed) ? "" : "hidden";
    this.#marker.style.translate = `0 ${Math.max(0, Math.min(y, time.pixels))}px`;
  }
}

function branchOf({ chosenRules }: Frame): (bigint | number)[] {
  return chosenRules.flatMap(({ step, rule }) => [step, rule]);
}
