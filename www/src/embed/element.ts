// Defines <turing-deck>. This much loads with the page; the widget loads when one is seen, or asked for.
import type { Count, Status } from "../api/types.js";
import { Placeholder } from "./placeholder.js";
import type { Widget } from "./widget.js";

/** The `detail` of the `ready`, `step` and `end` events. */
export interface Progress {
  status: Status;
  /** Rules fired, in decimal. */
  steps: string;
  state: string;
  /** Absent while it runs flat out, and when it is very long. */
  output?: string;
  /** Once it has halted, where the machine has such a notion. */
  accepted?: boolean;
}

/** A server that renders pages imports this too, and has no elements. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** Its methods settle when the machine comes to rest. */
export class TuringDeckElement extends Base {
  static readonly observedAttributes = [
    "language",
    "input",
    "config",
    "start",
    "one-way",
    "nondeterministic",
    "link",
    "speed",
    "readonly",
    "theme",
    "views",
    "playground",
  ];
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #observer = new IntersectionObserver((entries) =>
    this.#setSeen(entries.some((entry) => entry.isIntersecting)),
  );
  readonly #placeholder = new Placeholder(this, this.#root, () => this.#expand().catch(ignore));
  #widget: Promise<Widget> | undefined;

  async play(): Promise<void> {
    await (await this.#start()).play();
  }

  async pause(): Promise<void> {
    await (await this.#start()).machine.pause();
  }

  async step(): Promise<void> {
    await (await this.#start()).machine.stepBy(1n);
  }

  async back(): Promise<void> {
    await (await this.#start()).machine.stepBy(-1n);
  }

  async reset(): Promise<void> {
    await (await this.#start()).machine.reset();
  }

  async goTo(step: Count): Promise<void> {
    await (await this.#start()).goTo(String(typeof step === "number" ? BigInt(step) : step));
  }

  protected connectedCallback(): void {
    this.#observer.observe(this);
    this.#placeholder.update();
  }

  protected disconnectedCallback(): void {
    // A move is a removal and an insertion, and must not lose the reader's edits.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#observer.disconnect();
      this.#widget?.then((widget) => widget.free(), ignore);
      this.#widget = undefined;
    });
  }

  protected attributeChangedCallback(name: string): void {
    this.#widget?.then((widget) => widget.attributeChanged(name), ignore);
  }

  #setSeen(isSeen: boolean): void {
    const starts = isSeen && !this.hasAttribute("compact");
    (starts ? this.#start() : this.#widget)?.then((widget) => widget.setSeen(isSeen), ignore);
  }

  async #expand(): Promise<void> {
    const widget = await this.#start();
    widget.focus();
    await widget.play();
  }

  #start(): Promise<Widget> {
    this.#widget ??= Promise.all([import("./widget.js"), parsed()]).then(
      ([{ Widget }]) => Widget.mount(this, this.#root, this.#placeholder),
      (error: unknown) => {
        this.#placeholder.excuse();
        throw error;
      },
    );
    return this.#widget;
  }
}

/** A failure to load has been said in the element. */
function ignore(): void {}

/** Until then, the element's content may be only partly there. */
function parsed(): Promise<unknown> | undefined {
  if (document.readyState !== "loading") return undefined;
  return new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
}

if (globalThis.customElements && !customElements.get("turing-deck"))
  customElements.define("turing-deck", TuringDeckElement);

declare global {
  interface HTMLElementTagNameMap {
    "turing-deck": TuringDeckElement;
  }
}
