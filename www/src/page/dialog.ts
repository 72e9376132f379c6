import { iconButton } from "../views/buttons.js";
import { type Child, h } from "../views/dom.js";

/** Opens a modal dialog, which is removed from the page when it closes. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const top = h(
    "div",
    { class: "dialog-top" },
    h("h2", { id: "dialog-title" }, title),
    iconButton("close", "Close", () => dialog.close()),
  );
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-labelledby": "dialog-title", closedby: "any", onclose: () => dialog.remove() },
    top,
    ...content,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
