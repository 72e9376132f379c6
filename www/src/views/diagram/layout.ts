import type { Point } from "./geometry.js";
import type { Sketch } from "./layout-worker.js";

const PATIENCE_MILLISECONDS = 8000;

let worker: Worker | undefined;

/** Gives nothing if dagre fails or takes too long. One call at a time. */
export async function place(sketch: Sketch): Promise<Point[] | undefined> {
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
