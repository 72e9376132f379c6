import { coalesce } from "../client/coalesce.js";
import { type Connection, Unanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { formatCount } from "../views/counts.js";
import { h, sentence, VERBATIM } from "../views/dom.js";
import type { Frame } from "../worker/protocol.js";

const MOST_NOTCHES = 1000n;

/** A slider over the steps so far, and a field that goes to any step. */
export class Timeline {
  readonly element: HTMLElement;
  readonly #slider = h("input", { type: "range", min: 0, max: 0, value: 0, "aria-label": "Timeline" });
  readonly #field = h("input", {
    "aria-label": "Go to step",
    placeholder: "Go to step",
    enterkeyhint: "go",
    ...VERBATIM,
  });
  #furthest = 0n;
  #wanted: bigint | undefined;

  constructor(machine: RemoteMachine, connection: Connection) {
    const seek = coalesce(() => machine.goTo(this.#wanted ?? 0n));
    this.#slider.addEventListener("input", async () => {
      this.#wanted = (BigInt(this.#slider.value) * this.#furthest) / (BigInt(this.#slider.max) || 1n);
      await seek();
      this.#wanted = undefined;
    });
    this.#field.addEventListener("input", () => this.#field.setCustomValidity(""));
    const onsubmit = async (event: Event): Promise<void> => {
      event.preventDefault();
      try {
        await machine.goTo(await connection.call("parseCount", this.#field.value));
      } catch (error) {
        if (error instanceof Unanswered) return;
        this.#field.setCustomValidity(sentence((error as Error).message));
        this.#field.reportValidity();
      }
    };
    this.element = h("form", { class: "timeline", onsubmit }, this.#slider, this.#field, h("button", {}, "Go"));
    machine.addWatcher(this);
  }

  outdated(): void {
    this.show({ steps: 0n, furthest: 0n });
  }

  loaded(): void {
    this.#field.value = "";
    // The slider is emptied here, because a program with errors sends no frame that would do it.
    this.outdated();
  }

  show({ steps, furthest }: Pick<Frame, "steps" | "furthest">): void {
    this.#furthest = furthest;
    const notches = furthest < MOST_NOTCHES ? furthest : MOST_NOTCHES;
    this.#slider.max = String(notches);
    // The slider is not updated while the user drags it, because the machine is then still catching up with it.
    if (this.#wanted === undefined)
      this.#slider.value = String(furthest && (steps * notches + furthest / 2n) / furthest);
    this.#slider.setAttribute("aria-valuetext", `step ${formatCount(steps)} of ${formatCount(furthest)}`);
  }
}
