// Long jobs work in short time slices, so that every machine keeps moving and the worker can hear Pause.

/** The time that all the waiting jobs share between them. It is short enough that each gets a slice in every screen frame. */
const ROUND_MILLISECONDS = 8;

// A message to ourselves yields to the event loop without the 4 ms delay that a nested timer has.
const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

/** Resolves after the other jobs have had their slices and the page's messages have been handled. */
export function nextSlice(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });
}

/** Returns how long the calling job may work before it must wait for `nextSlice`. */
export function sliceMilliseconds(): number {
  return ROUND_MILLISECONDS / (waiting.length + 1);
}
