import { h } from "../views/dom.js";

const [LEAST, MOST] = [15, 85];
const KEY_PERCENT = 3;
const KEYS = {
  vertical: { ArrowLeft: -KEY_PERCENT, ArrowRight: KEY_PERCENT },
  horizontal: { ArrowUp: -KEY_PERCENT, ArrowDown: KEY_PERCENT },
};

/** The draggable bar between two panes. Its value is the size of the first pane, as a percentage of their parent. */
export class Divider {
  readonly element: HTMLElement;
  readonly #pane: HTMLElement;
  readonly #isVertical: boolean;

  /** `moved` is called with the pane's new percentage, or with `undefined` when the user resets it to the default. */
  constructor(
    label: string,
    orientation: keyof typeof KEYS,
    pane: HTMLElement,
    moved: (percent: number | undefined) => void,
  ) {
    this.#pane = pane;
    this.#isVertical = orientation === "vertical";
    const move = (percent: number): void => moved(Math.max(LEAST, Math.min(percent, MOST)));
    const onkeydown = (event: KeyboardEvent): void => {
      const steps: Record<string, number> = { ...KEYS[orientation], Home: -100, End: 100 };
      const step = steps[event.key];
      if (event.ctrlKey || event.metaKey || (!step && event.key !== "Enter")) return;
      event.preventDefault();
      if (step) move(this.#percent + step);
      else moved(undefined);
    };
    this.element = h("div", {
      class: `divider ${orientation}`,
      role: "separator",
      tabindex: 0,
      title: "Drag, or use the arrow keys. Enter or a double click resets it.",
      "aria-label": label,
      "aria-orientation": orientation,
      "aria-valuemin": LEAST,
      "aria-valuemax": MOST,
      onkeydown,
      ondblclick: () => moved(undefined),
      onpointerdown: ({ pointerId }: PointerEvent) => this.element.setPointerCapture(pointerId),
      onpointermove: ({ pointerId, clientX, clientY }: PointerEvent) => {
        const half = Math.min(this.element.offsetWidth, this.element.offsetHeight) / 2;
        if (this.element.hasPointerCapture(pointerId)) move(this.#percentAt(clientX - half, clientY - half));
      },
    });
    new ResizeObserver(() =>
      this.element.setAttribute("aria-valuenow", String(Math.round(this.#percent) || 0)),
    ).observe(pane);
  }

  /** The pane's current percentage. It is measured on screen, because by default a pane may be sized by its content. */
  get #percent(): number {
    const { right, bottom } = this.#pane.getBoundingClientRect();
    return this.#percentAt(right, bottom);
  }

  #percentAt(x: number, y: number): number {
    const { left, top, width, height } = (this.#pane.parentElement ?? this.#pane).getBoundingClientRect();
    return 100 * (this.#isVertical ? (x - left) / width : (y - top) / height);
  }
}
