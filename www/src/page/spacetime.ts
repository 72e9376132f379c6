import { coalesce } from "../client/coalesce.js";
import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button } from "../views/buttons.js";
import { plural } from "../views/counts.js";
import { h, setText } from "../views/dom.js";
import { download } from "../views/transfer.js";
import type { Frame, Layout, Loaded } from "../worker/protocol.js";
import type { Workspace } from "./workspace.js";

const LARGEST_PIXEL = 22;
const SAVED_PIXELS = 1024;
const KEY_ROWS: Record<string, bigint> = { ArrowUp: -1n, ArrowDown: 1n, PageUp: -20n, PageDown: 20n };

/** The whole run as a picture: the tape across, time downwards. */
export class SpacetimePanel {
  readonly element: HTMLElement;
  readonly #canvas = h("canvas", {
    role: "img",
    tabindex: 0,
    "aria-label": "Space-time diagram; the up and down keys move through the run",
  });
  readonly #marker = h("div", { class: "marker" });
  readonly #picture = h("div", { class: "picture", hidden: true }, this.#canvas, this.#marker);
  readonly #legend = h("p", { class: "about" });
  readonly #save = button("Save as PNG", () => this.#savePng());
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #machine: RemoteMachine;
  #layout: Layout | undefined;
  #isVisible = false;
  #stride = 1n;
  #drawnFor: bigint | undefined;

  constructor(workspace: Workspace, connection: Connection, machine: RemoteMachine) {
    this.#workspace = workspace;
    this.#connection = connection;
    this.#machine = machine;
    this.element = h(
      "div",
      { class: "panel" },
      h("div", { class: "easel" }, this.#picture),
      h("div", { class: "tools" }, this.#legend, this.#save),
    );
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

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#drawnFor = undefined;
    if (this.#machine.frame) this.show(this.#machine.frame);
  }

  loaded({ layout }: Loaded): void {
    this.#layout = layout;
    this.#drawnFor = undefined;
    if (layout && layout.tape !== "plane") return;
    this.#picture.hidden = this.#save.disabled = true;
    setText(
      this.#legend,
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
    const frame = this.#machine.frame;
    if (!frame || !this.#isVisible || this.#layout?.tape === "plane") return;
    const picture = await this.#connection.call("drawSpacetime", this.#workspace.work, frame.furthest);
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
    this.#picture.hidden = this.#save.disabled = false;
    setText(this.#legend, `Time runs down, ${plural(stride, "step")} a row. Red is the head. Click to go there.`);
    this.#placeMarker();
  }

  #placeMarker(): void {
    const row = Number((this.#machine.frame?.steps ?? 0n) / this.#stride);
    this.#marker.style.top = `${Math.min((row + 0.5) / this.#canvas.height, 1) * 100}%`;
  }

  #savePng(): void {
    const scale = Math.max(1, Math.floor(SAVED_PIXELS / Math.max(this.#canvas.width, this.#canvas.height)));
    const copy = h("canvas", { width: this.#canvas.width * scale, height: this.#canvas.height * scale });
    const pen = copy.getContext("2d");
    if (!pen) return;
    Object.assign(pen, { imageSmoothingEnabled: false, fillStyle: "white" });
    pen.fillRect(0, 0, copy.width, copy.height);
    pen.drawImage(this.#canvas, 0, 0, copy.width, copy.height);
    copy.toBlob((blob) => blob && download(`${this.#workspace.name}.png`, blob, "image/png"));
  }
}
