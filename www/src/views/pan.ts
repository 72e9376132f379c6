const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Record<string, number> = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 };
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

export interface Pannable {
  /** The content follows the pointer by so many pixels. */
  pan(right: number, down: number): void;
  /** About a point in the element, or else its middle. */
  zoom?(factor: number, x?: number, y?: number): void;
  keyPixels(): number;
}

/** Dragging, the wheel and the keyboard, for a view that moves. */
export function makePannable(element: HTMLElement, view: Pannable): void {
  let last: PointerEvent | undefined;
  element.tabIndex = 0;
  element.addEventListener("pointerdown", (event) => {
    last = event.button === 0 ? event : undefined;
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerId !== last?.pointerId || event.buttons === 0) return;
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (!element.hasPointerCapture(event.pointerId) && Math.hypot(right, down) < CLICK_PIXELS) return;
    element.setPointerCapture(event.pointerId);
    last = event;
    view.pan(right, down);
  });
  element.addEventListener("pointerup", () => {
    last = undefined;
  });
  element.addEventListener("wheel", (event) => turnWheel(element, view, event), { passive: false });
  element.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || factor)) return;
    event.preventDefault();
    if (arrow) view.pan(arrow[0] * view.keyPixels(), arrow[1] * view.keyPixels());
    if (factor) view.zoom?.(factor);
  });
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
