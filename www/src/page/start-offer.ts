import { button } from "../views/buttons.js";
import { h } from "../views/dom.js";
import type { Workspace } from "./workspace.js";

/** A banner that offers the ways to start a machine. It shows from the opening of an empty document to its first text. */
export class StartOffer {
  readonly element: HTMLElement;

  /** `ways` has each button's label and action. */
  constructor(workspace: Workspace, ways: Record<string, () => void>) {
    const buttons = Object.entries(ways).map(([label, start]) => button(label, start));
    const label = h("p", { id: "start-offer" }, "Start from");
    this.element = h(
      "div",
      { class: "offer start", role: "group", "aria-labelledby": label.id, hidden: true },
      label,
      ...buttons,
    );
    workspace.observe({
      opened: ({ work }) => this.element.toggleAttribute("hidden", work.source !== ""),
      changed: ({ source }) => source && this.element.toggleAttribute("hidden", true),
    });
  }

  focus(): void {
    this.element.querySelector("button")?.focus();
  }
}
