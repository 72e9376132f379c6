import { h, setChildren } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";

const MOST_SHOWN = 12;

/**
 * A row of buttons with the words that suit a form's current field. They let a finger fill the form in without the
 * keyboard. On a keyboard, the up and down arrows go through the same words.
 */
export class Suggestions {
  readonly element = h("div", {
    class: "suggestions",
    role: "group",
    "aria-label": "Suggestions",
    // The focus stays in the field, so that a phone's keyboard does not close and move the form.
    onmousedown: (event: Event) => event.preventDefault(),
  });
  #draw = (): void => {};

  /** Suggests `words()` while the field has the focus. `onChosen` is called after a click on one. */
  attach(field: HTMLInputElement, words: () => string[], onChosen: () => void): void {
    const fill = (word: string): void => {
      field.value = word;
      field.dispatchEvent(new Event("input", { bubbles: true }));
      field.select();
    };
    const choice = (word: string): HTMLElement => {
      const onclick = (): void => {
        fill(word);
        onChosen();
      };
      const isChosen = String(word === field.value);
      return h("button", { type: "button", tabindex: -1, "aria-pressed": isChosen, onclick }, visible(word));
    };
    const draw = (): void => setChildren(this.element, narrowed(words(), field.value).map(choice));
    field.addEventListener("input", draw);
    field.addEventListener("focus", () => {
      this.#draw = draw;
      draw();
    });
    field.addEventListener("keydown", (event) => {
      const [all, step] = [words(), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
      if (!step) return;
      event.preventDefault();
      fill(all.at((all.indexOf(field.value) + step) % all.length) ?? field.value);
    });
  }

  /** Draws the suggestions again, after the words have changed. */
  refresh(): void {
    this.#draw();
  }
}

/** Returns the words to show. If there are too many, those that start with what is typed come first. */
function narrowed(words: string[], typed: string): string[] {
  if (words.length <= MOST_SHOWN) return words;
  return [...new Set([...words.filter((word) => word.startsWith(typed)), ...words])].slice(0, MOST_SHOWN);
}
