import type { Reply } from "./protocol.js";

/** Sends a message from the worker to its page. */
export function reply(message: Reply): void {
  postMessage(message);
}
