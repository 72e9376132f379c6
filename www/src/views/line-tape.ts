import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Layout, TapeWindow } from "../worker/protocol.js";
import { iconButton } from "./buttons.js";
import { h, prefersReducedMotion, setText } from "./dom.js";
import { makePannable } from "./pan.js";
import { displayStatusOf } from "./status.js";
import { glyph, ink, spoken, visible } from "./symbols.js";

const NARROWEST_CELL = 42;
const WIDEST_CELL = 168;
const CHARACTER_PIXELS = 9;
/** How many cells are drawn beyond each edge of the view, so that no gap shows while the tape slides. */
const SPARE_CELLS = 6;
const LONGEST_SLIDE_MILLISECONDS = 320;

/** A one-dimensional tape that slides under its head. */
export class LineTape {
  readonly element: HTMLElement;
  /**
   * While this is true, a panned tape stays where it is when the machine restarts, instead of returning to the head.
   */
  holdsStill = false;
  readonly #machine: RemoteMachine;
  readonly #index: number;
  readonly #number = h("span", { class: "caption number", "aria-hidden": "true" });
  readonly #ribbon = h("div", { class: "ribbon" });
  readonly #flag = h("span", { class: "flag" });
  readonly #head = h("div", { class: "head" }, this.#flag);
  readonly #window = h("div", { class: "line", role: "img", "aria-label": "Tape" }, this.#ribbon, this.#head);
  readonly #follow = iconButton("follow", "Follow head", () => this.#followHead(), "follow");
  #layout: Layout | undefined;
  #cellPixels = NARROWEST_CELL;
  /**
   * Set while the user has panned the tape: the cell nearest the view's middle, and its offset from there in pixels.
   */
  #panned: { middle: bigint; offset: number } | undefined;
  #shown: (TapeWindow & { steps: bigint }) | undefined;
  #shownAt = 0;

  constructor(machine: RemoteMachine, index: number) {
    this.#machine = machine;
    this.#index = index;
    this.#flag.hidden = index > 0;
    this.#follow.hidden = true;
    this.element = h("div", { class: "tape" }, this.#window, this.#number, this.#follow);
    makePannable(this.#window, { pan: (right) => this.#pan(right), keyPixels: () => this.#cellPixels });
    new ResizeObserver(() => this.#requestViewport()).observe(this.#window);
  }

  start(layout: Layout): void {
    this.#layout = layout;
    setText(this.#number, layout.tapes > 1 ? this.#name : "");
    const longest = layout.symbols.reduce((most, symbol) => Math.max(most, [...symbol].length), 1);
    this.#cellPixels = Math.min(Math.max(NARROWEST_CELL, longest * CHARACTER_PIXELS + 16), WIDEST_CELL);
    const fitting = Math.floor((this.#cellPixels - 10) / (0.61 * longest));
    this.element.style.setProperty("--cell", `${this.#cellPixels}px`);
    this.element.style.setProperty("--glyph", `${Math.max(11, Math.min(longest > 3 ? 14 : 20, fitting))}px`);
    this.#shown = undefined;
    if (!this.holdsStill) this.#stopPanning();
  }

  /** The elements of the cells that are drawn, from left to right. The first is the leftmost cell of the last frame. */
  get cells(): HTMLCollection {
    return this.#ribbon.children;
  }

  /** Stops following the head, and shows cell `middle` at `offset` pixels right of the view's middle. */
  centre(middle: bigint, offset = 0): void {
    this.#panned = { middle, offset };
    this.#follow.hidden = false;
    this.#requestViewport();
  }

  show(frame: Frame): void {
    const window = frame.windows[this.#index];
    if (!window) return;
    const { left, width, cells, column } = window;
    const ends = { hasFirst: frame.length !== undefined || Boolean(this.#layout?.oneWay), length: frame.length };
    const symbols = this.#layout?.symbols ?? [];
    while (this.#ribbon.children.length < width) this.#ribbon.append(h("div", {}, h("span")));
    while (this.#ribbon.children.length > width) this.#ribbon.lastChild?.remove();
    for (const [index, cell] of cells.subarray(0, width).entries()) {
      drawCell(this.#ribbon.children[index] as HTMLElement, left + BigInt(index), cell, symbols, ends);
    }
    const drawnMiddle = left + BigInt(width >> 1);
    const { middle, offset } = this.#panned ?? { middle: drawnMiddle, offset: 0 };
    const pixels = (column: bigint): number =>
      Math.max(-1e5, Math.min(Number(column - middle) * this.#cellPixels + offset, 1e5));
    this.#ribbon.style.translate = `${pixels(left) - this.#cellPixels / 2}px`;
    this.#head.style.translate = `${pixels(column) - this.#cellPixels / 2}px`;
    this.#head.dataset.status = displayStatusOf(frame);
    setText(this.#flag, visible(frame.stateName));
    if (frame.activity === "resting") this.#describe(window, symbols);
    if (frame.steps !== this.#shown?.steps) this.#animate(window, frame.steps);
    this.#shown = { ...window, steps: frame.steps };
  }

  get #name(): string {
    return this.#layout?.tapes === 1 ? "Tape" : `Tape ${this.#index + 1}`;
  }

  #describe({ cells, left, column }: TapeWindow, symbols: string[]): void {
    const words = [...cells].map((cell, index) =>
      left + BigInt(index) === column ? `[${spoken(symbols, cell)}]` : spoken(symbols, cell),
    );
    const used = words.flatMap((_, index) => (cells[index] || left + BigInt(index) === column ? [index] : []));
    this.#window.setAttribute("aria-label", `${this.#name}: ${words.slice(used[0], (used.at(-1) ?? 0) + 1).join(" ")}`);
  }

  /**
   * Animates a single step as the write followed by the move. A jump of several steps, or fast play, is not animated.
   */
  #animate(window: TapeWindow, step: bigint): void {
    const [before, now] = [this.#shown, performance.now()];
    const duration = Math.min(0.9 * (now - this.#shownAt), LONGEST_SLIDE_MILLISECONDS);
    this.#shownAt = now;
    for (const animation of this.#window.getAnimations({ subtree: true })) animation.cancel();
    if (!before || duration < 25 || prefersReducedMotion()) return;
    const [steps, moved] = [step - before.steps, Number(window.column - before.column)];
    if (steps * steps !== 1n || Math.abs(moved) > SPARE_CELLS) return;
    const from = `translateX(${moved * this.#cellPixels * (this.#panned ? -1 : 1)}px)`;
    const slide = [
      { transform: from },
      { transform: from, offset: steps > 0n ? 0.35 : 0, easing: "ease-in-out" },
      { transform: "none" },
    ];
    (this.#panned ? this.#head : this.#ribbon).animate(slide, duration);
    const written = Number(before.column - window.left);
    if (steps > 0n && window.cells[written] !== before.reading) {
      const stamp = [
        { transform: "scale(1.7)", opacity: 0.2 },
        { transform: "none", opacity: 1 },
      ];
      this.#ribbon.children[written]?.firstElementChild?.animate(stamp, duration * 0.45);
    }
  }

  #pan(right: number): void {
    if (!this.#shown || right === 0) return;
    const { middle, offset } = this.#panned ?? { middle: this.#shown.column, offset: 0 };
    const cells = Math.round((offset + right) / this.#cellPixels);
    this.centre(middle - BigInt(cells), offset + right - cells * this.#cellPixels);
  }

  #followHead(): void {
    this.#window.focus();
    this.#stopPanning();
  }

  #stopPanning(): void {
    this.#panned = undefined;
    this.#follow.hidden = true;
    this.#requestViewport();
  }

  #requestViewport(): void {
    if (this.element.hidden) return;
    const half = Math.ceil(this.#window.clientWidth / this.#cellPixels / 2) + SPARE_CELLS;
    const corner = this.#panned && { left: this.#panned.middle - BigInt(half), top: 0 };
    this.#machine.look({ width: 2 * half + 1, height: 1, corner }, this.#index);
  }
}

/** Updates one cell's element. `hasFirst` says that the tape has a left end, and `length` is set if it has two ends. */
function drawCell(
  element: HTMLElement,
  position: bigint,
  cell: number,
  symbols: string[],
  { hasFirst, length }: { hasFirst: boolean; length: number | undefined },
): void {
  const isBeyond = (hasFirst && position < 0n) || (length !== undefined && position >= length);
  const ends = `${hasFirst && position === 0n ? " first" : ""}${length !== undefined && position === BigInt(length - 1) ? " last" : ""}`;
  element.className = `cell${isBeyond ? " beyond" : ends}${cell === 0 ? " blank" : ""}`;
  element.style.setProperty("--mark", cell ? ink(cell) : null);
  const digits = position % 5n === 0n && !isBeyond ? String(position) : "";
  element.dataset.position = digits.length > 12 ? `…${digits.slice(-6)}` : digits;
  const text = glyph(symbols, cell);
  element.title = text.length > 12 ? text : "";
  if (element.firstChild) setText(element.firstChild, text);
}
