// Places all the states of a diagram automatically, by running dagre in the layout worker.
import type { Graph } from "../../worker/protocol.js";
import type { Point } from "./geometry.js";
import type { LayoutRequest } from "./layout-worker.js";
import { endsOf, LOOP_HEIGHT, labelSize, stateSize } from "./measure.js";

const TIME_LIMIT_MILLISECONDS = 8000;

/** The layout worker could not be downloaded, or did not run. The message is meant for the user. */
export class LayoutFailed extends Error {}

let worker: Worker | undefined;
/** Settles when the last request has ended. The diagrams on a page share one worker, so their requests queue. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * Resolves to the middle of each state, or to `undefined` if the layout passes its time limit.
 * Rejects with `LayoutFailed` if the worker cannot be downloaded or run.
 */
export async function autoLayout(graph: Graph, isUpright: boolean): Promise<Point[] | undefined> {
  const edges = graph.edges.map((edge) => ({ ...endsOf(graph, edge), label: labelSize(edge) }));
  // dagre lays loops out badly, so it is not told of them. A state's box leaves room above the state for its loop.
  const boxes = graph.nodes.map(({ name }, index) => {
    const [own, loop] = [stateSize(name), edges.find(({ from, to }) => from === index && to === index)?.label];
    const above = loop ? loop.height + LOOP_HEIGHT : 0;
    return { width: Math.max(own.width, loop?.width ?? 0), height: own.height + above, above };
  });
  const answer = queue.then(() => askWorker({ boxes, edges: edges.filter(({ from, to }) => from !== to), isUpright }));
  queue = answer.catch(() => {});
  return (await answer)?.map(({ x, y }, index, middles) => {
    // A state that has a column to itself stays in the middle of its box, so that a chain of states stays level.
    const hasOwnColumn = !isUpright && middles.filter((other) => other.x === x).length === 1;
    return { x, y: hasOwnColumn ? y : y + (boxes[index]?.above ?? 0) / 2 };
  });
}

async function askWorker(request: LayoutRequest): Promise<Point[] | undefined> {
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
    worker.postMessage(request);
  });
}
