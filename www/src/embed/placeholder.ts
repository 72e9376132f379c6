// Shows a <turing-deck>'s own content until its widget is ready, with a Run button if the element is compact.

const STYLE = `
:host { display: block }
:host([hidden]) { display: none }
:host([compact]) { position: relative }
slot { display: block }
.bare { white-space: pre-wrap; font-family: monospace }
.start {
  all: initial; position: absolute; top: -11px; right: 12px; padding: 0 12px; border-radius: 6px;
  background: #c23a17; color: #fff; font: 600 13px / 26px system-ui, sans-serif; cursor: pointer
}
.start::before {
  content: ""; display: inline-block; margin-right: 6px;
  border: solid transparent; border-width: 5px 0 5px 8px; border-left-color: #fff
}
.start:focus-visible { outline: 2px solid #0f666f; box-shadow: 0 0 0 4px #fff }
@media print { .start, ::slotted([data-room]) { display: none } }`;

/** The approximate height in pixels that a widget needs below its program, in a wide column and in a narrow one. */
const ROOM = { wide: 370, narrow: 450 };
const TALLEST_PROGRAM = 168;

/** The CSS height and margin of the element's content. The widget takes them over, so that the page does not shift. */
export interface Footprint {
  height: string;
  margin: string;
}

export class Placeholder {
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #content = document.createElement("slot");
  readonly #button = document.createElement("button");

  constructor(host: HTMLElement, root: ShadowRoot, start: () => void) {
    this.#host = host;
    this.#root = root;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    root.append(this.#content);
    this.#content.addEventListener("slotchange", () => this.update());
    Object.assign(this.#button, { className: "start", type: "button", textContent: "Run" });
    this.#button.addEventListener("click", () => {
      this.#makeRoom();
      start();
    });
  }

  update(): void {
    this.#content.className = this.#host.firstElementChild ? "" : "bare";
    const wantsButton = this.#host.hasAttribute("compact") && this.#content.isConnected;
    if (wantsButton && !this.#button.isConnected) this.#root.append(this.#button);
  }

  showLoadFailure(): void {
    this.#content.style.cssText = "";
    this.#button.remove();
    this.#root.append("Turingdeck could not load, so this program cannot run here.");
  }

  /**
   * Returns the size that the widget should take, or `undefined` if neither the page's author nor the Run button
   * reserved room for it.
   */
  footprint(): Footprint | undefined {
    const hasRoom = this.#content.style.height || this.#host.querySelector(":scope > [data-room]");
    if (!hasRoom || !this.#content.isConnected) return undefined;
    return { height: `${this.#content.offsetHeight}px`, margin: this.#margin() };
  }

  /**
   * Returns the content's top and bottom margins. They extend outside the element, so the page would shift if the
   * widget did not keep them.
   */
  #margin(): string {
    const { firstElementChild: first, lastElementChild: last } = this.#host;
    return first && last ? `${getComputedStyle(first).marginTop} 0 ${getComputedStyle(last).marginBottom}` : "0";
  }

  /**
   * Reserves the widget's height as soon as Run is pressed. The reader expects the page to move then, but not later
   * when the download ends.
   */
  #makeRoom(): void {
    const { offsetWidth, offsetHeight, style } = this.#content;
    if (style.height) return;
    const room = offsetWidth < 450 ? ROOM.narrow : ROOM.wide;
    const height = `${Math.min(offsetHeight, TALLEST_PROGRAM) + room}px`;
    Object.assign(style, { height, margin: this.#margin(), overflow: "clip" });
    this.#button.textContent = "Loading…";
  }
}
