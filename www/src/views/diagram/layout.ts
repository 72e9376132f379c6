import type { Placement, Sketch } from "./layout-worker.js";

const TIME_LIMIT_MILLISECONDS = 8000;

/** The layout worker could not be downloaded, or did not run. The message is meant for the user. */
export class LayoutFailed extends Error {}

let worker: Worker | undefined;
/** Settles when the last request has ended. The diagrams on a page share one worker, so their requests queue. */
let queue: Promise<unknown> = Promise.resolve();

/** Resolves to `undefined` if the layout passes its time limit. Rejects with `LayoutFailed`. */
export function place(sketch: Sketch): Promise<Placement | undefined> {
  const placement = queue.then(() => placeNow(sketch));
  queue = placement.catch(() => {});
  return placement;
}

async function placeNow(sketch: Sketch): Promise<Placement | undefined> {
  // The worker is inlined in this module, because a widget cannot start a worker from another origin's address.
  const module = await import("./layout-worker.ts?worker&inline").catch(() => {
    throw new LayoutFailed("The code that lays out the diagram could not be downloaded. Check the connection.");
  });
  return new Promise((resolve, reject) => {
    worker ??= new module.default();
    const discardWorker = (): void => {
      clearTimeout(timer);
      worker?.terminate();
      worker = undefined;
    };
    const timer = setTimeout(() => {
      discardWorker();
      resolve(undefined);
    }, TIME_LIMIT_MILLISECONDS);
    worker.onerror = () => {
      discardWorker();
      reject(new LayoutFailed("The code that lays out the diagram stopped with an error."));
    };
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      resolve(data);
    };
    worker.postMessage(sketch);
  });
}
