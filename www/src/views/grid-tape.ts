import type { RemoteMachine } from "../client/remote-machine.js";
import type { Corner, Frame, Layout, TapeWindow } from "../worker/protocol.js";
import { iconButton } from "./buttons.js";
import { h, setText } from "./dom.js";
import { makePannable } from "./pan.js";
import { standingOf } from "./standing.js";
import { glyph, ink, spoken, visible } from "./symbols.js";

const SMALLEST_CELL = 2;
const SMALLEST_AUTOMATIC_CELL = 3;
const FIRST_CELL = 24;
const LARGEST_CELL = 56;
const SMALLEST_LETTERED_CELL = 12;

/** A two-dimensional tape, on a canvas. */
export class GridTape {
  readonly element: HTMLElement;
  readonly #machine: RemoteMachine;
  readonly #canvas = h("canvas", { class: "grid", role: "img", "aria-label": "Tape grid" });
  readonly #flag = h("span", { class: "flag" });
  readonly #follow = iconButton("follow", "Follow head", () => this.#followHead(), "follow");
  #layout: Layout | undefined;
  #size = FIRST_CELL;
  /** A pinch zooms by less than a pixel at a time. */
  #remainder = 0;
  /** Until the user zooms, the view widens as the head roams. */
  #zoomsItself = true;
  /** In cells, with fractions. */
  #panned: { left: number; top: number } | undefined;
  #shown: Frame | undefined;

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
    const tools = h(
      "div",
      { class: "zoom" },
      iconButton("plus", "Zoom tape in", () => this.#zoom(1.4)),
      iconButton("minus", "Zoom tape out", () => this.#zoom(1 / 1.4)),
    );
    this.element = h("div", { class: "tape plane" }, this.#canvas, this.#flag, this.#follow, tools);
    makePannable(this.#canvas, {
      pan: (right, down) => this.#pan(right, down),
      zoom: (factor) => this.#zoom(factor),
      keyPixels: () => Math.max(this.#size, 24),
    });
    new ResizeObserver(() => this.#look()).observe(this.#canvas);
    // A canvas does not restyle itself, but a change of theme shows in this transition.
    this.#canvas.addEventListener("transitionend", () => this.#shown && this.show(this.#shown));
  }

  start(layout: Layout): void {
    this.#layout = layout;
    this.#shown = undefined;
    if (this.#zoomsItself) this.#size = FIRST_CELL;
    this.#panned = undefined;
    this.#look();
  }

  show(frame: Frame): void {
    const [before, now] = [this.#shown?.windows[0], frame.windows[0]];
    if (!now) return;
    this.#shown = frame;
    const hasMoved =
      before?.width === now.width &&
      before.height === now.height &&
      (before.left !== now.left || before.top !== now.top);
    const size =
      frame.steps === 0n
        ? FIRST_CELL
        : hasMoved
          ? Math.max(Math.floor(this.#size * 0.6), SMALLEST_AUTOMATIC_CELL)
          : this.#size;
    if (this.#zoomsItself && !this.#panned && size !== this.#size) {
      this.#size = size;
      this.#look();
    }
    setText(this.#flag, visible(frame.stateName));
    this.#flag.dataset.status = standingOf(frame);
    const reading = spoken(this.#layout?.symbols ?? [], now.reading);
    this.#canvas.setAttribute(
      "aria-label",
      `Tape grid: the head is on ${reading}, in column ${now.column} of row ${frame.row}`,
    );
    this.#draw(now, frame);
  }

  #draw({ left, top, width, height, cells, column }: TapeWindow, { row, heading }: Frame): void {
    const [canvas, size] = [this.#canvas, this.#size];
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
    pen.translate((Number(column - left) + 0.5) * size, (row - top + 0.5) * size);
    Object.assign(pen, { strokeStyle: style.caretColor, fillStyle: style.caretColor, lineWidth: 2 });
    const half = Math.max(size / 2, 3);
    pen.strokeRect(-half, -half, 2 * half, 2 * half);
    if (this.#layout?.turns && (heading[0] || heading[1])) {
      pen.rotate(Math.atan2(heading[1], heading[0]));
      pen.fill(new Path2D(`M${half} -4l6 4l-6 4z`));
    }
  }

  #pan(right: number, down: number): void {
    const shown = this.#shown?.windows[0];
    if (!shown) return;
    const { left, top } = this.#panned ?? shown;
    this.#panned = { left: Number(left) - right / this.#size, top: top - down / this.#size };
    this.#look();
  }

  #zoom(factor: number): void {
    const exact = Math.max(SMALLEST_CELL, Math.min((this.#size + this.#remainder) * factor, LARGEST_CELL));
    const size = Math.round(exact);
    this.#remainder = exact - size;
    if (this.#panned) {
      const shift = (1 / this.#size - 1 / size) / 2;
      this.#panned.left += this.#canvas.clientWidth * shift;
      this.#panned.top += this.#canvas.clientHeight * shift;
    }
    this.#size = size;
    this.#zoomsItself = false;
    this.#look();
  }

  #followHead(): void {
    this.#canvas.focus();
    this.#panned = undefined;
    this.#look();
  }

  #look(): void {
    if (this.element.hidden) return;
    this.#follow.hidden = !this.#panned;
    const corner: Corner | undefined = this.#panned && {
      left: BigInt(Math.round(this.#panned.left)),
      top: Math.round(this.#panned.top),
    };
    const cells = (pixels: number): number => Math.max(Math.ceil(pixels / this.#size), 3);
    this.#machine.look({ width: cells(this.#canvas.clientWidth), height: cells(this.#canvas.clientHeight), corner });
  }
}
