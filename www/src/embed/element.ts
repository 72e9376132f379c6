// Defines <turing-deck>. Only this small part loads with the page. The widget itself is downloaded when an element is
// first seen, or when its Run button or one of its methods is used.
import type { Count, Status } from "../api/types.js";
import { Placeholder } from "./placeholder.js";
import type { Widget } from "./widget.js";

/** The `detail` of the `ready`, `step` and `end` events. */
export interface Progress {
  status: Status;
  /** The number of rules fired, as a decimal string. */
  steps: string;
  state: string;
  /** The output so far. It is absent while the machine runs at full speed, and when it is very long. */
  output?: string;
  /** Whether the machine accepted its input. It is absent unless the machine has halted with a verdict. */
  accepted?: boolean;
}

/** The element's base class. It is `Object` in server-side rendering, where `HTMLElement` does not exist. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** The <turing-deck> element. Each of its methods returns a promise that settles when the machine stops moving. */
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
    // Moving the element removes it and inserts it again. Waiting for a microtask tells a move from a real removal, so
    // that a move keeps the reader's edits.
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
        this.#placeholder.showLoadFailure();
        throw error;
      },
    );
    return this.#widget;
  }
}

/** Discards a failure to load the widget, because the element already shows a message about it. */
function ignore(): void {}

/** Waits until the document is parsed. Before that, the element's content may be incomplete. */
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
