import { button } from "./buttons.js";
import type { Child } from "./dom.js";

/** A message that says what failed, followed by a button that calls `retry`. */
export function withRetry(message: string, retry: () => void): Child[] {
  return [message, " ", button("Try again", retry)];
}
