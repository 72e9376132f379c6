import type { RemoteMachine } from "../client/remote-machine.js";
import type { Corner, Frame, Layout, TapeWindow } from "../worker/protocol.js";
import { iconButton } from "./buttons.js";
import { h, setText } from "./dom.js";
import { DOT, GridCamera } from "./grid-camera.js";
import { makePannable } from "./pan.js";
import { displayStatusOf } from "./status.js";
import { glyph, ink, spoken, visible } from "./symbols.js";

const SMALLEST_LETTERED_CELL = 12;

/** Draws a two-dimensional tape on a canvas, which the user can pan and zoom. */
export class GridTape {
  readonly element: HTMLElement;
  readonly #machine: RemoteMachine;
  readonly #canvas = h("canvas", { class: "grid", role: "img", "aria-label": "Tape grid" });
  readonly #flag = h("span", { class: "flag" });
  readonly #follow = iconButton("follow", "Follow head", () => this.#followHead(), "follow");
  #layout: Layout | undefined;
  readonly #camera = new GridCamera(this.#canvas);
  #shown: Frame | undefined;

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
    const tools = h(
      "div",
      { class: "zoom" },
      iconButton("plus", "Zoom tape in", () => this.#zoom(1.4)),
      iconButton("minus", "Zoom tape out", () => this.#zoom(1 / 1.4)),
      iconButton("fit", "Fit all", () => this.#move(() => this.#camera.fitAll())),
    );
    this.element = h("div", { class: "tape plane" }, this.#canvas, this.#flag, this.#follow, tools);
    makePannable(this.#canvas, {
      pan: (right, down) => this.#move((shown) => this.#camera.pan(right, down, shown)),
      zoom: (...args) => this.#zoom(...args),
      keyPixels: () => Math.max(this.#camera.size, 24),
    });
    new ResizeObserver(() => this.#requestViewport()).observe(this.#canvas);
    // A canvas must be redrawn when the theme changes. Its colour has a CSS transition, whose end signals that change.
    this.#canvas.addEventListener("transitionend", () => this.#shown && this.show(this.#shown));
  }

  start(layout: Layout): void {
    this.#layout = layout;
    this.#shown = undefined;
    this.#camera.start();
    this.#requestViewport();
  }

  show(frame: Frame): void {
    const [now] = frame.windows;
    if (!now) return;
    this.#shown = frame;
    if (frame.bounds && this.#camera.track(frame.bounds)) this.#requestViewport();
    setText(this.#flag, visible(frame.stateName));
    this.#flag.dataset.status = displayStatusOf(frame);
    const reading = spoken(this.#layout?.symbols ?? [], now.reading);
    this.#canvas.setAttribute(
      "aria-label",
      `Tape grid: the head is on ${reading}, in column ${now.column} of row ${frame.row}`,
    );
    this.#draw(now, frame);
  }

  #draw({ left, top, width, height, span = 1, cells, column }: TapeWindow, { row, heading }: Frame): void {
    const canvas = this.#canvas;
    // These cells may have been requested before the last zoom. If so, they are drawn at the size that fills the
    // canvas.
    const size = Math.max(
      DOT,
      width === this.#camera.viewport.width ? this.#camera.size : Math.round(canvas.clientWidth / width),
    );
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    if (!pen) return;
    const style = getComputedStyle(canvas);
    const lettered = size >= SMALLEST_LETTERED_CELL;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = style.borderTopColor;
    for (let x = 0; lettered && x <= width; x++) pen.fillRect(x * size, 0, 1, height * size);
    for (let y = 0; lettered && y <= height; y++) pen.fillRect(0, y * size, width * size, 1);
    Object.assign(pen, { font: `${size * 0.62}px ${style.fontFamily}`, textAlign: "center", textBaseline: "middle" });
    const letters = style.color;
    cells.forEach((cell, index) => {
      if (cell === 0) return;
      const [x, y] = [(index % width) * size, Math.floor(index / width) * size];
      pen.fillStyle = lettered ? `${ink(cell)}40` : ink(cell);
      pen.fillRect(x, y, size, size);
      if (!lettered) return;
      pen.fillStyle = letters;
      pen.fillText(glyph(this.#layout?.symbols ?? [], cell), x + size / 2 + 0.5, y + size * 0.56);
    });
    pen.translate(((Number(column - left) + 0.5) / span) * size, ((row - top + 0.5) / span) * size);
    Object.assign(pen, { strokeStyle: style.caretColor, fillStyle: style.caretColor, lineWidth: 2 });
    const half = Math.max(size / 2, 3);
    pen.strokeRect(-half, -half, 2 * half, 2 * half);
    if (this.#layout?.turns && (heading[0] || heading[1])) {
      pen.rotate(Math.atan2(heading[1], heading[0]));
      pen.fill(new Path2D(`M${half} -4l6 4l-6 4z`));
    }
  }

  #move(move: (shown: Corner) => void): void {
    const shown = this.#shown?.windows[0];
    if (shown) move(shown);
    this.#requestViewport();
  }

  #zoom(factor: number, x?: number, y?: number): void {
    this.#move((shown) => this.#camera.zoom(factor, shown, x, y));
  }

  #followHead(): void {
    this.#canvas.focus();
    this.#move(() => this.#camera.followHead());
  }

  #requestViewport(): void {
    if (this.element.hidden) return;
    this.#follow.hidden = !this.#camera.isPanned;
    this.#machine.look(this.#camera.viewport);
  }
}
