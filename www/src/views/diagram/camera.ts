import { svg } from "../dom.js";
import { type Drag, makePannable } from "../pan.js";
import type { Box } from "./geometry.js";

/** Below this, the labels cannot be read, so a large diagram starts at its current state instead. */
const SMALLEST_READABLE = 0.5;
const CLOSE_UP = 0.8;

/** Pans and zooms a drawing. Until the user does, it keeps the drawing fitted and the current state in view. */
export class Camera {
  readonly #frame: HTMLElement;
  readonly #lens = svg("g");
  #content: Box = { x: 0, y: 0, width: 1, height: 1 };
  #view = { x: 0, y: 0, scale: 1 };
  #isAutomatic = true;

  /** `grab` may take a drag for what it started on. */
  constructor(frame: HTMLElement, grab: (target: Element) => Drag | undefined) {
    this.#frame = frame;
    frame.append(svg("svg", { width: "100%", height: "100%" }, this.#lens));
    makePannable(frame, {
      pan: (right, down) => this.#move(1, right, down),
      zoom: (...args) => this.zoom(...args),
      keyPixels: () => 40,
      grab,
    });
    new ResizeObserver(() => this.#isAutomatic && this.#fit(SMALLEST_READABLE)).observe(frame);
    frame.addEventListener("focusin", ({ target }) => target instanceof SVGGraphicsElement && this.#bringIn(target));
  }

  setContent(element: SVGElement | undefined, bounds: Box = this.#content): void {
    this.#lens.replaceChildren(...(element ? [element] : []));
    this.#content = bounds;
    if (this.#isAutomatic) this.#fit(SMALLEST_READABLE);
  }

  get scale(): number {
    return this.#view.scale;
  }

  /** Whether it fits each new drawing, or holds still. */
  setAutomatic(isAutomatic: boolean): void {
    this.#isAutomatic = isAutomatic;
  }

  fitAll(): void {
    this.#isAutomatic = true;
    this.#fit(0);
  }

  zoom(factor: number, x = this.#frame.clientWidth / 2, y = this.#frame.clientHeight / 2): void {
    const bounded = Math.max(0.03, Math.min(this.#view.scale * factor, 4)) / this.#view.scale;
    this.#move(bounded, (x - this.#view.x) * (1 - bounded), (y - this.#view.y) * (1 - bounded));
  }

  follow(element: SVGElement): void {
    if (this.#isAutomatic && element instanceof SVGGraphicsElement) this.#bringIn(element);
  }

  #bringIn(element: SVGGraphicsElement): void {
    const [box, { x, y, scale }, { clientWidth, clientHeight }] = [element.getBBox(), this.#view, this.#frame];
    const along = (offset: number, start: number, length: number, room: number): number =>
      offset + start * scale < 0 || offset + (start + length) * scale > room
        ? room / 2 - (start + length / 2) * scale
        : offset;
    this.#look(along(x, box.x, box.width, clientWidth), along(y, box.y, box.height, clientHeight), scale);
  }

  #fit(smallest: number): void {
    const [{ x, y, width, height }, { clientWidth, clientHeight }] = [this.#content, this.#frame];
    const fitting = Math.min(clientWidth / width, clientHeight / height, 1.3);
    const scale = fitting > smallest ? fitting : CLOSE_UP;
    this.#look(clientWidth / 2 - x * scale, clientHeight / 2 - y * scale, scale);
  }

  #move(factor: number, right: number, down: number): void {
    this.#isAutomatic = false;
    this.#look(this.#view.x + right, this.#view.y + down, this.#view.scale * factor);
  }

  #look(x: number, y: number, scale: number): void {
    this.#view = { x, y, scale };
    this.#lens.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }
}
