import type { DiagramView } from "../../views/diagram/view.js";

const SCROLLING_KEYS = ["PageUp", "PageDown", "Home", "End"];

/**
 * Keeps the drawing at the same place on screen after an edit. The edit can make what lies above the diagram taller or
 * shorter, such as the status line or the list of problems, and that would move every state.
 */
export class ScreenAnchor {
  readonly #view: DiagramView;
  /** Where the top of the diagram's frame was when it was last seen, while the anchor holds. */
  #top: number | undefined;

  constructor(view: DiagramView) {
    this.#view = view;
    const observer = new ResizeObserver(() => this.#correct());
    for (const element of [view.frame, document.body]) observer.observe(element);
    const release = (): void => {
      this.#top = undefined;
    };
    const isOwn = (target: EventTarget | null): boolean =>
      target instanceof Element && (view.element.contains(target) || target.closest(".popup") !== null);
    // The anchor lets go when the user turns to something else, or starts to scroll.
    for (const type of ["pointerdown", "focusin"])
      addEventListener(type, ({ target }) => isOwn(target) || release(), { capture: true });
    for (const type of ["wheel", "pointercancel", "resize"]) addEventListener(type, release, { passive: true });
    addEventListener("keydown", ({ key }) => SCROLLING_KEYS.includes(key) && release());
  }

  hold(): void {
    this.#top = this.#view.frame.getBoundingClientRect().top;
  }

  /** Scrolls the page after the frame, as on a phone. What the page cannot scroll, the camera makes up for. */
  #correct(): void {
    const [top, { frame, camera }] = [this.#top, this.#view];
    if (top === undefined || frame.clientWidth === 0) return;
    const drift = (): number => frame.getBoundingClientRect().top - top;
    scrollBy({ top: drift(), behavior: "instant" });
    if (drift() !== 0) camera.pan(0, -drift());
    this.hold();
  }
}
