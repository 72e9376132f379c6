// Undo and redo for changes that are not typed, such as removing a test or moving a state. The editor and the text
// fields keep their own history.
import type { Work } from "../worker/protocol.js";
import type { Workspace } from "./workspace.js";

const MOST_KEPT = 100;

export class Undo {
  readonly #workspace: Workspace;
  /** The changes that would undo each action, with the most recent last. */
  #past: Partial<Work>[] = [];
  #future: Partial<Work>[] = [];
  #isActing = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    workspace.observe({
      opened: () => this.#forget(() => true),
      // When a field changes in another way, such as by typing, its undo entries are dropped. Applying them would lose
      // that change.
      changed: (change) => this.#isActing || this.#forget((entry) => Object.keys(entry).some((key) => key in change)),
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

  undo(): void {
    const entry = this.#past.pop();
    if (entry) this.#future.push(this.#apply(entry));
  }

  redo(): void {
    const entry = this.#future.pop();
    if (entry) this.#past.push(this.#apply(entry));
  }

  /** Applies a change, and returns the change that would undo it. */
  #apply(change: Partial<Work>): Partial<Work> {
    const { work } = this.#workspace;
    this.#isActing = true;
    this.#workspace.change(change);
    this.#isActing = false;
    return Object.fromEntries(Object.entries(work).filter(([key]) => key in change));
  }

  #forget(isStale: (entry: Partial<Work>) => boolean): void {
    this.#past = this.#past.filter((entry) => !isStale(entry));
    this.#future = this.#future.filter((entry) => !isStale(entry));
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
