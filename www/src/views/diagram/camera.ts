import { svg } from "../dom.js";
import { type Drag, makePannable } from "../pan.js";
import { type Box, overlap, type Point } from "./geometry.js";

/** Labels cannot be read below this scale. A diagram that would need a smaller one is shown in part instead. */
const SMALLEST_READABLE = 0.5;
/** The scale at which part of a diagram is shown when all of it would be too small to read. */
const CLOSE_UP = 0.8;

/** Pans and zooms a drawing. Until the user moves it, the camera keeps the drawing or its current state in view. */
export class Camera {
  /** This is called whenever the drawing has been panned or zoomed. */
  onMoved = (): void => {};
  readonly #frame: HTMLElement;
  readonly #viewport = svg("g");
  #content: Box = { x: 0, y: 0, width: 1, height: 1 };
  #view = { x: 0, y: 0, scale: 1 };
  #isAutomatic = true;

  /**
   * `grab` is called with the element on which a drag starts. It returns a `Drag` to move that element instead of
   * panning.
   */
  constructor(frame: HTMLElement, grab: (target: Element) => Drag | undefined) {
    this.#frame = frame;
    frame.append(svg("svg", { width: "100%", height: "100%" }, this.#viewport));
    makePannable(frame, {
      pan: (right, down) => this.pan(right, down),
      zoom: (...args) => this.zoom(...args),
      keyPixels: () => 40,
      grab,
    });
    new ResizeObserver(() => this.#isAutomatic && this.#fit(SMALLEST_READABLE)).observe(frame);
    frame.addEventListener("focusin", ({ target }) => {
      // A part that is mostly in sight stays where it is, or it would move away from under the pointer that chose it.
      if (target instanceof SVGGraphicsElement && !this.#showsMiddleOf(target)) this.#scrollIntoView(target);
    });
  }

  setContent(element: SVGElement | undefined, bounds: Box = this.#content): void {
    this.#viewport.replaceChildren(...(element ? [element] : []));
    this.#content = bounds;
    if (this.#isAutomatic) this.#fit(SMALLEST_READABLE);
  }

  get scale(): number {
    return this.#view.scale;
  }

  /** The part of the drawing's plane that is in sight. */
  get inSight(): Box {
    const [{ x, y, scale }, { clientWidth, clientHeight }] = [this.#view, this.#frame];
    const [width, height] = [clientWidth / scale, clientHeight / scale];
    return { x: width / 2 - x / scale, y: height / 2 - y / scale, width, height };
  }

  /** Returns the point of the drawing that is under a pointer. */
  pointAt({ clientX, clientY }: MouseEvent): Point {
    const [{ x, y, scale }, { left, top }] = [this.#view, this.#frame.getBoundingClientRect()];
    return { x: (clientX - left - x) / scale, y: (clientY - top - y) / scale };
  }

  /** Returns where a point of the drawing is shown, in pixels from the frame's top left corner. */
  inFrame(point: Point): Point {
    const { x, y, scale } = this.#view;
    return { x: x + point.x * scale, y: y + point.y * scale };
  }

  /** Sets whether the camera fits each new drawing into view and follows the current state, or holds still. */
  setAutomatic(isAutomatic: boolean): void {
    this.#isAutomatic = isAutomatic;
  }

  fitAll(): void {
    this.#isAutomatic = true;
    this.#fit(0);
  }

  pan(right: number, down: number): void {
    this.#move(1, right, down);
  }

  zoom(factor: number, x = this.#frame.clientWidth / 2, y = this.#frame.clientHeight / 2): void {
    const bounded = Math.max(0.03, Math.min(this.#view.scale * factor, 4)) / this.#view.scale;
    this.#move(bounded, (x - this.#view.x) * (1 - bounded), (y - this.#view.y) * (1 - bounded));
  }

  follow(element: SVGElement): void {
    if (this.#isAutomatic && element instanceof SVGGraphicsElement) this.#scrollIntoView(element);
  }

  #showsMiddleOf(element: SVGGraphicsElement): boolean {
    const { x, y, width, height } = element.getBBox();
    return overlap(this.inSight, { x: x + width / 2, y: y + height / 2, width: 0, height: 0 });
  }

  #scrollIntoView(element: SVGGraphicsElement): void {
    const [box, { x, y, scale }, { clientWidth, clientHeight }] = [element.getBBox(), this.#view, this.#frame];
    const along = (offset: number, start: number, length: number, room: number): number =>
      offset + start * scale < 0 || offset + (start + length) * scale > room
        ? room / 2 - (start + length / 2) * scale
        : offset;
    this.#setView(along(x, box.x, box.width, clientWidth), along(y, box.y, box.height, clientHeight), scale);
  }

  #fit(smallest: number): void {
    const [{ x, y, width, height }, { clientWidth, clientHeight }] = [this.#content, this.#frame];
    const fitting = Math.min(clientWidth / width, clientHeight / height, 1.3);
    const scale = fitting > smallest ? fitting : CLOSE_UP;
    this.#setView(clientWidth / 2 - x * scale, clientHeight / 2 - y * scale, scale);
  }

  #move(factor: number, right: number, down: number): void {
    this.#isAutomatic = false;
    this.#setView(this.#view.x + right, this.#view.y + down, this.#view.scale * factor);
  }

  #setView(x: number, y: number, scale: number): void {
    this.#view = { x, y, scale };
    this.#viewport.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    this.onMoved();
  }
}
