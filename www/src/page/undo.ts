// Undo and redo outside the editor and the text fields. Changes such as removing a test or moving a state are kept
// here, and changes of the program in the editor's history. This goes through both, in the order in which they were made.
import type { Work } from "../worker/protocol.js";
import type { OutsideEdits } from "./editor/outside-edits.js";
import type { Workspace } from "./workspace.js";

const MOST_KEPT = 100;

/** A step that changes some fields of the work `from` these values `to` those. */
interface Step {
  from: Partial<Work>;
  to: Partial<Work>;
  /** How many steps of the editor's history come before this one. */
  depth: number;
}

export class Undo {
  readonly #workspace: Workspace;
  readonly #text: OutsideEdits;
  /** The steps that would undo each action, with the most recent last. */
  #past: Step[] = [];
  #future: Step[] = [];

  constructor(workspace: Workspace, text: OutsideEdits) {
    this.#workspace = workspace;
    this.#text = text;
    workspace.observe({
      opened: () => {
        [this.#past, this.#future] = [[], []];
      },
      // An undo inside the editor can take back steps that came before ours.
      changed: () => {
        for (const step of this.#past) step.depth = Math.min(step.depth, text.depth);
      },
    });
    addEventListener("keydown", (event) => this.#press(event));
    // A browser keeps one undo history for all text fields, so this blocks it from undoing in a field that does not
    // have the focus.
    addEventListener(
      "beforeinput",
      (event) => event.inputType.startsWith("history") && !isFocused(event) && stop(event),
      { capture: true },
    );
  }

  /** Makes a change that can be taken back. */
  act(change: Partial<Work>): void {
    this.#past = [...this.#past.slice(-MOST_KEPT), this.#apply(change)];
    this.#future = [];
  }

  /** Typing is undone only if `withTyping` is set, so that a key pressed elsewhere in the page cannot remove it unseen. */
  undo({ withTyping = false } = {}): void {
    const { depth } = this.#text;
    const isTextNext = depth > (this.#past.at(-1)?.depth ?? 0) && (withTyping || this.#text.isOutsideEdit(depth));
    if (isTextNext && this.#text.undo()) return;
    const step = this.#past.pop();
    if (step && this.#isStale(step)) this.undo({ withTyping });
    else if (step) this.#future.push(this.#apply(step.to));
  }

  redo({ withTyping = false } = {}): void {
    const { depth } = this.#text;
    const comesFirst = depth < (this.#future.at(-1)?.depth ?? Number.POSITIVE_INFINITY);
    if (comesFirst && (withTyping || this.#text.isOutsideEdit(depth + 1)) && this.#text.redo()) return;
    const step = this.#future.pop();
    if (step && this.#isStale(step)) this.redo({ withTyping });
    else if (step) this.#past.push(this.#apply(step.to));
  }

  /** Applies a change, and returns the step that would undo it. */
  #apply(change: Partial<Work>): Step {
    const to = Object.fromEntries(Object.entries(this.#workspace.work).filter(([key]) => key in change));
    this.#workspace.change(change);
    return { from: change, to, depth: this.#text.depth };
  }

  /** Whether one of the step's fields has changed in another way, such as by typing. The step would lose that change. */
  #isStale({ from }: Step): boolean {
    const { work } = this.#workspace;
    return Object.entries(from).some(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(work[key as keyof Work]),
    );
  }

  #press(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    const [target] = event.composedPath();
    if (target instanceof Element && target.matches(":read-write")) return;
    event.preventDefault();
    if (document.querySelector("dialog")) return;
    if (key === "y" || event.shiftKey) this.redo();
    else this.undo();
  }
}

function isFocused(event: Event): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches(":focus");
}

function stop(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
