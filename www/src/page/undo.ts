// Undo for what is not typed: a removed test, a moved state. The editor and the fields keep their own.
import type { Work } from "../worker/protocol.js";
import type { Workspace } from "./workspace.js";

const MOST_KEPT = 100;

export class Undo {
  readonly #workspace: Workspace;
  /** Each is the change that leads back, the latest last. */
  #past: Partial<Work>[] = [];
  #future: Partial<Work>[] = [];
  #isActing = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    workspace.observe({
      opened: () => this.#forget(() => true),
      // Going back past something that was typed would lose it.
      changed: (change) => this.#isActing || this.#forget((way) => Object.keys(way).some((key) => key in change)),
    });
    addEventListener("keydown", (event) => this.#press(event));
    // A browser has one history for the page, and would undo in a field that is out of sight.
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
    const way = this.#past.pop();
    if (way) this.#future.push(this.#apply(way));
  }

  redo(): void {
    const way = this.#future.pop();
    if (way) this.#past.push(this.#apply(way));
  }

  /** Returns the change that leads back. */
  #apply(change: Partial<Work>): Partial<Work> {
    const { work } = this.#workspace;
    this.#isActing = true;
    this.#workspace.change(change);
    this.#isActing = false;
    return Object.fromEntries(Object.entries(work).filter(([key]) => key in change));
  }

  #forget(isStale: (way: Partial<Work>) => boolean): void {
    this.#past = this.#past.filter((way) => !isStale(way));
    this.#future = this.#future.filter((way) => !isStale(way));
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
