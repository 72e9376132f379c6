import { h } from "../views/dom.js";

/** Fills `menu` with a button, and with the items that it shows until one is chosen. */
export function foldingMenu(menu: HTMLElement, toggle: HTMLElement, items: HTMLElement[]): HTMLElement {
  const setOpen = (isOpen: boolean): void => toggle.setAttribute("aria-expanded", String(isOpen));
  const isOpen = (): boolean => toggle.getAttribute("aria-expanded") === "true";
  const close = (): void => {
    if (isOpen()) toggle.focus();
    setOpen(false);
  };
  const list = h("div", { class: "items" }, ...items);
  toggle.addEventListener("click", () => setOpen(!isOpen()));
  // On the way down, so that an item can move the focus on.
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
