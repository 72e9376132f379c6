import { coalesce } from "../client/coalesce.js";
import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Layout, Loaded } from "../worker/protocol.js";
import { plural } from "./counts.js";
import { h, setText } from "./dom.js";

const LARGEST_PIXEL = 22;
const KEY_ROWS: Record<string, bigint> = { ArrowUp: -1n, ArrowDown: 1n, PageUp: -20n, PageDown: 20n };

/** The whole run as a picture: the tape across, time downwards. */
export class SpacetimeView {
  /** Called when the picture comes or goes. */
  onDrawn = (): void => {};
  readonly #canvas = h("canvas", {
    role: "img",
    tabindex: 0,
    "aria-label": "Space-time diagram; the up and down keys move through the run",
  });
  readonly #marker = h("div", { class: "marker" });
  readonly #picture = h("div", { class: "picture", hidden: true }, this.#canvas, this.#marker);
  readonly element = h("div", { class: "easel" }, this.#picture);
  readonly legend = h("p", { class: "about" });
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  #layout: Layout | undefined;
  #isVisible = false;
  #stride = 1n;
  #drawnFor: bigint | undefined;

  constructor(connection: Connection, machine: RemoteMachine) {
    this.#connection = connection;
    this.#machine = machine;
    this.#canvas.addEventListener("click", ({ offsetY }) => {
      machine.goTo(BigInt(Math.floor((offsetY / this.#canvas.clientHeight) * this.#canvas.height)) * this.#stride);
    });
    this.#canvas.addEventListener("keydown", (event) => {
      const rows = KEY_ROWS[event.key];
      if (!rows) return;
      event.preventDefault();
      machine.stepBy(rows * this.#stride);
    });
    machine.addWatcher(this);
  }

  get picture(): HTMLCanvasElement | undefined {
    return this.#picture.hidden ? undefined : this.#canvas;
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#drawnFor = undefined;
    if (this.#machine.frame) this.show(this.#machine.frame);
  }

  loaded({ layout }: Loaded): void {
    this.#layout = layout;
    this.#drawnFor = undefined;
    if (layout && layout.tape !== "plane") return;
    this.#picture.hidden = true;
    this.onDrawn();
    setText(
      this.legend,
      layout
        ? "This machine uses rows, and a space-time diagram needs a one-dimensional tape."
        : "There is no run to draw until the errors are fixed.",
    );
  }

  show(frame: Frame): void {
    if (!this.#isVisible) return;
    if (frame.furthest !== this.#drawnFor) this.#draw();
    this.#drawnFor = frame.furthest;
    this.#placeMarker();
  }

  readonly #draw = coalesce(async () => {
    const { frame, job } = this.#machine;
    if (!frame || !job || !this.#isVisible || this.#layout?.tape === "plane") return;
    const picture = await this.#connection.call("drawSpacetime", job, frame.furthest);
    if (!picture || !this.#layout) return;
    if (picture.image) this.#paint(picture.image, picture.stride);
    if (!picture.done) this.#draw();
  });

  #paint(image: ImageData, stride: bigint): void {
    this.#stride = stride;
    Object.assign(this.#canvas, { width: image.width, height: image.height });
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
    Object.assign(this.#picture.style, {
      maxWidth: `${image.width * LARGEST_PIXEL}px`,
      maxHeight: `${image.height * LARGEST_PIXEL}px`,
    });
    this.#picture.hidden = false;
    this.onDrawn();
    setText(this.legend, `Time runs down, ${plural(stride, "step")} a row. Red is the head. Click to go there.`);
    this.#placeMarker();
  }

  #placeMarker(): void {
    const row = Number((this.#machine.frame?.steps ?? 0n) / this.#stride);
    this.#marker.style.top = `${Math.min((row + 0.5) / this.#canvas.height, 1) * 100}%`;
  }
}
