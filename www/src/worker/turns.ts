// Long work takes turns, so that every machine moves and Pause is heard.
import type { Reply } from "./protocol.js";

/** Shared by all who are waiting, so that one round fits in a screen frame. */
const ROUND_MILLISECONDS = 8;

// Unlike a nested timer, a message comes without a delay of 4 ms.
const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });
}

export function turnMilliseconds(): number {
  return ROUND_MILLISECONDS / (waiting.length + 1);
}

export function reply(message: Reply): void {
  postMessage(message);
}
