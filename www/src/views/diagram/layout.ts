import type { Placement, Sketch } from "./layout-worker.js";

const PATIENCE_MILLISECONDS = 8000;

let worker: Worker | undefined;
let latest = Promise.resolve<Placement | undefined>(undefined);

/** Gives nothing if it fails or takes too long. The diagrams of a page take turns. */
export function place(sketch: Sketch): Promise<Placement | undefined> {
  latest = latest.then(() => placeNow(sketch));
  return latest;
}

async function placeNow(sketch: Sketch): Promise<Placement | undefined> {
  // Inline, since a widget's worker cannot start from another origin's address.
  const module = await import("./layout-worker.ts?worker&inline").catch(() => undefined);
  if (!module) return undefined;
  return new Promise((resolve) => {
    const giveUp = (): void => {
      clearTimeout(timer);
      worker?.terminate();
      worker = undefined;
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
    worker ??= new module.default();
    worker.onerror = giveUp;
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      resolve(data);
    };
    worker.postMessage(sketch);
  });
}
