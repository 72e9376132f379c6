import { h } from "../views/dom.js";

/** Makes `menu` a drop-down menu. `toggle` shows and hides the items, and choosing an item closes the menu. */
export function foldingMenu(menu: HTMLElement, toggle: HTMLElement, items: HTMLElement[]): HTMLElement {
  const setOpen = (isOpen: boolean): void => toggle.setAttribute("aria-expanded", String(isOpen));
  const isOpen = (): boolean => toggle.getAttribute("aria-expanded") === "true";
  const close = (): void => {
    if (isOpen()) toggle.focus();
    setOpen(false);
  };
  const list = h("div", { class: "items" }, ...items);
  toggle.addEventListener("click", () => setOpen(!isOpen()));
  // The menu closes in the capture phase, before the item's own handler runs, so that the item can move the focus
  // elsewhere.
  list.addEventListener("click", close, { capture: true });
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !isOpen()) return;
    event.preventDefault();
    close();
  });
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, (event) => event.composedPath().includes(menu) || setOpen(false));
  setOpen(false);
  menu.append(toggle, list);
  return menu;
}
