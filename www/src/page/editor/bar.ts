import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { iconButton } from "../../views/buttons.js";
import { type Child, h, sentence, setChildren, withCode } from "../../views/dom.js";
import type { Range } from "../../worker/protocol.js";
import { Marks } from "./marks.js";

const MOST_MARKS = 10_000;
const marks = new Marks({ class: "use" }, "clear");

/** The bar above the editor in which a command shows a message or asks for input. It closes at the next edit. */
export class Bar {
  readonly element = h("div", { class: "bar", hidden: true });
  readonly #view: EditorView;

  constructor(view: EditorView) {
    this.#view = view;
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && this.close()) event.preventDefault();
    });
  }

  /** Hides the bar, and returns the CodeMirror extension that a new editor state needs for it. */
  extension(): Extension {
    this.#hide();
    return [
      marks.field,
      keymap.of([{ key: "Escape", run: () => this.close() }]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.#hide()),
    ];
  }

  show(...content: Child[]): void {
    this.close();
    setChildren(this.element, [...content, iconButton("close", "Close", () => this.close(), "bare quiet")]);
    this.element.hidden = false;
  }

  say(message: string): void {
    this.show(h("p", { role: "alert" }, ...withCode(sentence(message))));
  }

  /** Highlights these ranges of the text until the bar closes. */
  mark(ranges: Range[]): void {
    marks.set(this.#view, ranges.slice(0, MOST_MARKS));
  }

  /** Closes the bar, and returns whether it was open. */
  close(): boolean {
    if (this.element.hidden) return false;
    this.#hide();
    this.mark([]);
    return true;
  }

  #hide(): void {
    if (this.element.contains(document.activeElement)) this.#view.focus();
    this.element.hidden = true;
    this.element.replaceChildren();
  }
}
