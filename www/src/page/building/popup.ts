import { h, sentence, setChildren, withCode } from "../../views/dom.js";
import type { MachineEditor } from "./machine-editor.js";

/** The space in pixels that a popup keeps from its anchor and from the edges of the window. */
const GAP = 6;

/**
 * A small non-modal box beside a part of the table or the diagram. It closes at Escape, at a click elsewhere, and when
 * the machine changes under it.
 */
export class Popup {
  readonly closed: Promise<void>;
  /** The place for the reason why an edit was refused. Put it among the popup's content. */
  readonly refusal = h("p", { class: "fault refusal", role: "alert" });
  readonly #element: HTMLElement;
  readonly #anchor: DOMRect;
  readonly #opener = document.activeElement;
  readonly #listening = new AbortController();
  readonly #resizes = new ResizeObserver(() => this.#place());
  #isBusy = false;
  #isAbove = false;

  constructor(editor: MachineEditor, anchor: DOMRect, label: string) {
    this.#anchor = anchor;
    this.#element = h("div", { class: "popup", role: "dialog", "aria-label": label, tabindex: -1 });
    const { signal } = this.#listening;
    this.closed = new Promise((resolve) => signal.addEventListener("abort", () => resolve()));
    const isOutside = (event: Event): boolean => !event.composedPath().includes(this.#element);
    // A press outside counts only once it is released, because a finger that scrolls the page is never released.
    let isPressedOutside = false;
    const press = (event: Event): void => {
      isPressedOutside = isOutside(event);
    };
    addEventListener("pointerdown", press, { signal, capture: true });
    addEventListener("pointerup", () => isPressedOutside && this.close(), { signal, capture: true });
    addEventListener("focusin", (event) => isOutside(event) && this.close(), { signal });
    visualViewport?.addEventListener("resize", () => this.#place(), { signal });
    editor.addEventListener("change", () => this.#isBusy || this.close(), { signal });
    this.#element.addEventListener("keydown", (event) => this.#press(event));
    this.#element.addEventListener("input", () => this.#refuse(""));
    document.body.append(this.#element);
    this.#resizes.observe(this.#element);
  }

  show(...content: HTMLElement[]): void {
    this.#refuse("");
    setChildren(this.#element, content);
    this.#place();
  }

  /** Runs an edit, and closes the popup if it succeeds. Otherwise the popup stays as it is, and shows the reason. */
  async attempt(edit: () => Promise<unknown>): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      await edit();
      this.close();
    } catch (error) {
      this.#refuse((error as Error).message);
    } finally {
      this.#isBusy = false;
    }
  }

  close(): void {
    if (this.#listening.signal.aborted) return;
    const hasFocus = this.#element.contains(document.activeElement);
    this.#listening.abort();
    this.#resizes.disconnect();
    this.#element.remove();
    const opener = this.#opener;
    if (hasFocus && (opener instanceof HTMLElement || opener instanceof SVGElement))
      opener.focus({ preventScroll: true });
  }

  #refuse(reason: string): void {
    setChildren(this.refusal, reason ? withCode(sentence(reason)) : []);
    // A popup above its anchor grows upwards. The reason then goes on top, so that no item moves under the pointer.
    if (reason && this.refusal.parentNode === this.#element && this.#isAbove) this.#element.prepend(this.refusal);
  }

  #press(event: KeyboardEvent): void {
    if (event.key === "Escape") {
      event.preventDefault();
      this.close();
    } else if (event.key === "Tab") {
      // Tab goes round inside the popup, since leaving would close it and lose what was typed.
      const stops = [...this.#element.querySelectorAll<HTMLElement>("input, button:not([tabindex='-1'])")];
      const [edge, other] = event.shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
      if (event.target !== edge) return;
      event.preventDefault();
      other?.focus();
    }
  }

  /** Puts the popup below its anchor, or above it if only that has room, and always inside the visible window. */
  #place(): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.#element;
    const { offsetLeft, offsetTop, ...visible } = visibleWindow();
    const [lowest, rightmost] = [offsetTop + visible.height - height - GAP, offsetLeft + visible.width - width - GAP];
    const below = this.#anchor.bottom + GAP;
    // A popup stays on its side when a refusal makes it taller.
    if (!this.refusal.hasChildNodes()) this.#isAbove = below > lowest;
    const top = this.#isAbove ? this.#anchor.top - GAP - height : below;
    style.top = `${Math.max(offsetTop + GAP, Math.min(top, lowest))}px`;
    style.left = `${Math.max(offsetLeft + GAP, Math.min(this.#anchor.left, rightmost))}px`;
  }
}

/** Returns the part of the window that a phone's keyboard leaves free. */
function visibleWindow(): Pick<VisualViewport, "offsetLeft" | "offsetTop" | "width" | "height"> {
  const { offsetLeft = 0, offsetTop = 0, width = innerWidth, height = innerHeight } = visualViewport ?? {};
  return { offsetLeft, offsetTop, width, height };
}
