/** How each arrow key moves a view's content, as steps right and down. ArrowLeft reveals what lies to the left. */
export const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Record<string, number> = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 };
/** A pointer that moves fewer pixels than this while pressed has made a click, not a drag. */
export const CLICK_PIXELS = 4;

/** A view that `makePannable` can move. */
export interface Pannable {
  /** Moves the content right and down by these numbers of pixels. */
  pan(right: number, down: number): void;
  /** Magnifies by `factor` around the pixel (`x`, `y`) of the element. A zoom by keyboard gives no pixel. */
  zoom?(factor: number, x?: number, y?: number): void;
  /** Returns how many pixels one press of an arrow key moves the content. */
  keyPixels(): number;
  /** Returns a `Drag` if a drag that starts on `target` should move that part alone, instead of panning the view. */
  grab?(target: Element): Drag | undefined;
}

export interface Drag {
  move(right: number, down: number): void;
  drop(): void;
}

/** Lets the user pan and zoom `view` by dragging, pinching, scrolling and pressing keys on `element`. */
export function makePannable(element: HTMLElement, view: Pannable): void {
  element.tabIndex = 0;
  followPointers(element, view);
  element.addEventListener("wheel", (event) => handleWheel(element, view, event), { passive: false });
  element.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || factor)) return;
    event.preventDefault();
    if (arrow) view.pan(arrow[0] * view.keyPixels(), arrow[1] * view.keyPixels());
    if (factor) view.zoom?.(factor);
  });
}

function followPointers(element: HTMLElement, view: Pannable): void {
  /** The latest event of each pointer that is pressed, by pointer id. */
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

/** Zooms for one finger's move from `from` to `to`, keeping the content in place under the other finger, `still`. */
function pinch(element: HTMLElement, view: Pannable, still: PointerEvent, from: PointerEvent, to: PointerEvent): void {
  const apart = ({ clientX, clientY }: PointerEvent): number =>
    Math.max(Math.hypot(clientX - still.clientX, clientY - still.clientY), 1);
  const { left, top } = element.getBoundingClientRect();
  view.zoom?.(apart(to) / apart(from), still.clientX - left, still.clientY - top);
}

/**
 * A sideways scroll pans. A vertical scroll zooms if Ctrl is held or the view has the focus, and else scrolls the page.
 */
function handleWheel(element: HTMLElement, view: Pannable, event: WheelEvent): void {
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
