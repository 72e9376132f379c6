import { h } from "../../views/dom.js";
import type { Popup } from "./popup.js";

export interface MenuItem {
  label: string;
  act(): unknown;
  /** Whether the item is ticked. An item that cannot be ticked leaves this out. */
  isChecked?: boolean;
}

/** Fills the popup with a menu under a title, and focuses the first item. */
export function showMenu(popup: Popup, title: string, items: MenuItem[]): void {
  const buttons = items.map(({ label, act, isChecked }) => {
    const role = isChecked === undefined ? "menuitem" : "menuitemcheckbox";
    const onclick = (): unknown => act();
    return h("button", { type: "button", class: "quiet", role, "aria-checked": isChecked?.toString(), onclick }, label);
  });
  const onkeydown = (event: KeyboardEvent): void => {
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const next = { ArrowDown: (at + 1) % buttons.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next)?.focus();
  };
  const menu = h("div", { role: "menu", "aria-label": title, onkeydown }, ...buttons);
  popup.show(h("p", { class: "title" }, title), menu, popup.refusal);
  buttons[0]?.focus({ preventScroll: true });
}
