import type { Placement, Sketch } from "./layout-worker.js";
import LayoutWorker from "./layout-worker.ts?worker";

const PATIENCE_MILLISECONDS = 8000;

let worker: Worker | undefined;

/** Gives nothing if dagre fails or takes too long. One call at a time. */
export function place(sketch: Sketch): Promise<Placement | undefined> {
  return new Promise((resolve) => {
    const giveUp = (): void => {
      clearTimeout(timer);
      worker?.terminate();
      worker = undefined;
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
    worker ??= new LayoutWorker();
    worker.onerror = giveUp;
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      resolve(data);
    };
    worker.postMessage(sketch);
  });
}
