import { Unanswered } from "../client/connection.js";
import { iconButton } from "../views/buttons.js";
import { h, sentence, withCode } from "../views/dom.js";

export const noticeBoard = h("div", { class: "notices" });

const shown = new Map<string, HTMLElement>();

/** Shows a notice, which stays until it is dismissed or another notice with the same `topic` replaces it. */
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

/**
 * Shows the error of a failed worker call. It skips calls that got no answer, since the connection reports those
 * itself.
 */
export function notifyRefusal(error: unknown): undefined {
  if (!(error instanceof Unanswered)) notify("error", sentence((error as Error).message));
}

export function withdraw(topic = "general"): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
