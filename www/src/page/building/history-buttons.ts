import { button } from "../../views/buttons.js";
import type { Undo } from "../undo.js";

/** Returns the Undo and Redo buttons of the table and the diagram, which a finger needs in place of Ctrl+Z. */
export function historyButtons(undo: Undo): HTMLElement[] {
  const buttons = [
    button("Undo", () => undo.undo({ withTyping: true }), "quiet"),
    button("Redo", () => undo.redo({ withTyping: true }), "quiet"),
  ];
  for (const each of buttons) each.setAttribute("aria-label", `${each.textContent} the last edit`);
  return buttons;
}
