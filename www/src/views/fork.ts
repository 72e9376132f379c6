import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Loaded, NextRule } from "../worker/protocol.js";
import { h, setChildren, withCode } from "./dom.js";

/** Shows a button for each rule that a nondeterministic machine could fire next. Pressing a button fires its rule. */
export class Fork {
  readonly #rules = h("div", { class: "rules" });
  readonly element = h(
    "div",
    { class: "fork", role: "group", "aria-label": "Choices", tabindex: -1, hidden: true },
    h("span", { class: "caption", "aria-hidden": "true" }, "Choice"),
    this.#rules,
  );
  readonly #machine: RemoteMachine;
  #shown = "";

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
  }

  loaded({ layout }: Loaded): void {
    this.#shown = "";
    if (layout) this.element.hidden = !layout.hasChoice;
  }

  show({ choices, hasManualChoice, activity }: Frame): void {
    const shown = activity === "finishing" || activity === "seeking" ? [] : choices;
    const key = JSON.stringify([shown, hasManualChoice]);
    if (this.element.hidden || key === this.#shown) return;
    this.#shown = key;
    // The focused button is about to be replaced, so the focus moves to the group instead of being lost.
    if (this.#rules.matches(":focus-within")) this.element.focus();
    const idle = hasManualChoice
      ? "This is your own branch. Reset returns to the one that the search found."
      : "At a fork, the rules that could fire show here.";
    setChildren(
      this.#rules,
      shown.length > 0 ? shown.map((rule) => this.#button(rule)) : [h("p", { class: "about" }, idle)],
    );
  }

  #button({ index, words, taken }: NextRule): HTMLElement {
    const onclick = (): Promise<void> => this.#machine.choose(index);
    const title = taken ? "The run goes this way. Press to fire it." : "Press to take this rule instead.";
    return h(
      "button",
      { type: "button", "aria-current": taken && "true", title, onclick },
      h("span", {}, ...withCode(words)),
    );
  }
}
