import { icon } from "../../views/buttons.js";
import { angleTo, overlap } from "../../views/diagram/geometry.js";
import type { DiagramView } from "../../views/diagram/view.js";
import { h, svg } from "../../views/dom.js";
import { CLICK_PIXELS } from "../../views/pan.js";

/** A pointer that is within this many pixels of a state, on screen, points at it. */
const NEAR_PIXELS = 14;

/** Returns the index of the state that a pointer is on or near, or -1. A state that it is on comes first. */
export function stateNear({ drawing, camera }: DiagramView, event: MouseEvent): number {
  const [boxes, point] = [drawing?.layout.states ?? [], { ...camera.pointAt(event), width: 0, height: 0 }];
  const within = (gap: number): number => boxes.findLastIndex((box) => overlap(box, point, gap));
  return within(0) >= 0 ? within(0) : within(NEAR_PIXELS / camera.scale);
}

/** The button on a state's edge from which a new rule is dragged to its next state. A click on it makes a loop. */
export class RuleHandle {
  readonly element = h(
    "button",
    {
      type: "button",
      class: "rule-handle",
      tabindex: -1,
      hidden: true,
      "aria-label": "Add a rule",
      title: "Drag to a state to add a rule",
    },
    icon("plus"),
  );
  readonly #view: DiagramView;
  readonly #line = svg("line");
  readonly #tip = svg("polygon", { points: "0,0 -11,-5 -11,5" });
  readonly #band = svg("svg", { class: "rubber-band", "aria-hidden": "true" }, this.#line, this.#tip);
  /** The index of the state that the handle is on, or -1. */
  #from = -1;
  #pressed: PointerEvent | undefined;
  #hasDragged = false;

  /** `connect` is called with the indices of the states that the new rule leaves and enters. */
  constructor(view: DiagramView, connect: (from: number, to: number) => void) {
    this.#view = view;
    const { element } = this;
    element.addEventListener("pointerdown", (event) => {
      // The diagram would pan if it saw the press.
      event.stopPropagation();
      if (event.button !== 0) return;
      [this.#pressed, this.#hasDragged] = [event, false];
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("mousedown", (event) => event.preventDefault());
    element.addEventListener("pointermove", (event) => this.#drag(event));
    element.addEventListener("pointerup", (event) => {
      const to = this.#pressed && this.#hasDragged ? this.#targetOf(event) : -1;
      this.#stop();
      if (to >= 0) connect(this.#from, to);
    });
    element.addEventListener("pointercancel", () => this.#stop());
    element.addEventListener("click", () => this.#hasDragged || connect(this.#from, this.#from));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#pressed && this.#stop());
  }

  /** Puts the handle on the state with this index, or hides it for -1. During a drag it stays where it is. */
  attach(index: number): void {
    if (this.#pressed) return;
    const box = this.#view.drawing?.layout.states[index];
    this.#from = index;
    this.element.hidden = !box;
    if (!box) return;
    const { x, y } = this.#view.camera.inFrame({ x: box.x + box.width / 2, y: box.y });
    this.element.style.translate = `${x}px ${y}px`;
  }

  #targetOf(event: MouseEvent): number {
    const near = stateNear(this.#view, event);
    const isOnHandle = document.elementFromPoint(event.clientX, event.clientY)?.closest("button") === this.element;
    return near < 0 && isOnHandle ? this.#from : near;
  }

  #drag(event: PointerEvent): void {
    const [pressed, { drawing, camera, frame }] = [this.#pressed, this.#view];
    const box = drawing?.layout.states[this.#from];
    if (!pressed || !box) return;
    this.#hasDragged ||= Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) >= CLICK_PIXELS;
    if (!this.#hasDragged) return;
    const [tail, tip] = [camera.inFrame({ x: box.x + box.width / 2, y: box.y }), camera.inFrame(camera.pointAt(event))];
    for (const [name, value] of Object.entries({ x1: tail.x, y1: tail.y, x2: tip.x, y2: tip.y }))
      this.#line.setAttribute(name, String(value));
    this.#tip.style.translate = `${tip.x}px ${tip.y}px`;
    this.#tip.style.rotate = `${angleTo(tail, tip)}rad`;
    if (!this.#band.isConnected) frame.append(this.#band);
    this.#markTarget(this.#targetOf(event));
  }

  #markTarget(target: number): void {
    for (const [index, state] of this.#view.drawing?.states.entries() ?? [])
      state.classList.toggle("target", index === target);
  }

  #stop(): void {
    this.#pressed = undefined;
    this.#band.remove();
    this.#markTarget(-1);
  }
}
