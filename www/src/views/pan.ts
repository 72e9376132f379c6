/** The way that the content goes. */
export const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Record<string, number> = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 };
/** A press that moves less than this is a click. */
export const CLICK_PIXELS = 4;

export interface Pannable {
  /** The content follows the pointer by so many pixels. */
  pan(right: number, down: number): void;
  /** About a point in the element, or else its middle. */
  zoom?(factor: number, x?: number, y?: number): void;
  keyPixels(): number;
  /** A part that is dragged by itself, if the press was on one. */
  grab?(target: Element): Drag | undefined;
}

export interface Drag {
  move(right: number, down: number): void;
  drop(): void;
}

/** Dragging, pinching, the wheel and the keyboard, for a view that moves. */
export function makePannable(element: HTMLElement, view: Pannable): void {
  element.tabIndex = 0;
  followPointers(element, view);
  element.addEventListener("wheel", (event) => turnWheel(element, view, event), { passive: false });
  element.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || factor)) return;
    event.preventDefault();
    if (arrow) view.pan(arrow[0] * view.keyPixels(), arrow[1] * view.keyPixels());
    if (factor) view.zoom?.(factor);
  });
}

function followPointers(element: HTMLElement, view: Pannable): void {
  /** Where each that is down last was. */
  const pointers = new Map<number, PointerEvent>();
  let drag: Drag | undefined;
  let hasMoved = false;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) {
      pointers.clear();
      hasMoved = false;
      drag = event.target instanceof Element ? view.grab?.(event.target) : undefined;
    }
    pointers.set(event.pointerId, event);
  });
  element.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || event.buttons === 0) return;
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (!hasMoved && Math.hypot(right, down) < CLICK_PIXELS) return;
    hasMoved = true;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) pinch(element, view, other, last, event);
    else if (drag) drag.move(right, down);
    else view.pan(right, down);
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    element.addEventListener(type, ({ pointerId }) => {
      pointers.delete(pointerId);
      if (hasMoved) drag?.drop();
      drag = undefined;
    });
  }
}

/** The content stays under the finger that held still. */
function pinch(element: HTMLElement, view: Pannable, still: PointerEvent, from: PointerEvent, to: PointerEvent): void {
  const apart = ({ clientX, clientY }: PointerEvent): number =>
    Math.max(Math.hypot(clientX - still.clientX, clientY - still.clientY), 1);
  const { left, top } = element.getBoundingClientRect();
  view.zoom?.(apart(to) / apart(from), still.clientX - left, still.clientY - top);
}

/** The plain wheel is left to the page, unless the view has the focus. */
function turnWheel(element: HTMLElement, view: Pannable, event: WheelEvent): void {
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    view.pan(-event.deltaX, 0);
  } else if (view.zoom && (event.ctrlKey || element.matches(":focus-within"))) {
    const { left, top } = element.getBoundingClientRect();
    view.zoom(
      Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 100, 0.25)),
      event.clientX - left,
      event.clientY - top,
    );
  } else {
    return;
  }
  event.preventDefault();
}
