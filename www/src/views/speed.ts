import { formatCount, plural } from "./counts.js";
import { h } from "./dom.js";

const STOPS = [1, 2, 4, 8, 15, 30, 100, 300, 1000, 10_000, 100_000, 1_000_000, Infinity];
const DEFAULT = 4;

/**
 * The speed slider. A speed is stored as text: a number of steps a second, `max`, or the empty string for the default.
 */
export class Speed {
  readonly element: HTMLElement;
  readonly #slider = h("input", { type: "range", min: 0, max: STOPS.length - 1, "aria-label": "Speed" });
  readonly #reading = h("span", { class: "aside", "aria-hidden": "true" });
  #stepsPerSecond = DEFAULT;

  constructor(changed: (text: string) => void) {
    this.element = h("div", { class: "speed", title: "Speed, in steps a second" }, this.#slider, this.#reading);
    this.#slider.addEventListener("input", () => {
      const speed = STOPS[this.#slider.valueAsNumber];
      changed(speed === DEFAULT ? "" : speed === Infinity ? "max" : String(speed));
    });
    this.set("");
  }

  get stepsPerSecond(): number {
    return this.#stepsPerSecond;
  }

  set(text: string): void {
    const speed = text === "max" ? Infinity : Math.max(1, Math.round(Number(text) || DEFAULT));
    this.#stepsPerSecond = speed;
    this.#slider.valueAsNumber = STOPS.findIndex((stop) => stop >= speed);
    this.#reading.textContent = speed === Infinity ? "flat out" : `${formatCount(speed)}/s`;
    this.#slider.setAttribute("aria-valuetext", speed === Infinity ? "flat out" : `${plural(speed, "step")} a second`);
  }
}
