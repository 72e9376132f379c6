import { iconButton } from "../views/buttons.js";
import { h, withCode } from "../views/dom.js";

export const noticeBoard = h("div", { class: "notices" });

const shown = new Map<string, HTMLElement>();

/** A notice stays until it is dismissed, or replaced by another on its topic. */
export function notify(kind: "info" | "error", message: string, topic = "general"): void {
  if (shown.get(topic)?.dataset.message === message) return;
  withdraw(topic);
  const text = h("p", { role: "alert" }, ...withCode(message));
  const notice = h(
    "div",
    { class: `notice ${kind}`, "data-message": message },
    text,
    iconButton("close", "Dismiss", () => withdraw(topic)),
  );
  shown.set(topic, notice);
  noticeBoard.append(notice);
}

export function withdraw(topic = "general"): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
