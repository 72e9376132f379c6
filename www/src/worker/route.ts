import type { DiagramScene, Routing } from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import { nextSlice, sliceMilliseconds } from "./slices.js";

/** Routes the arrows of a state diagram in time slices, so that a large diagram does not hold up typing or a run. */
export async function route(scene: DiagramScene): Promise<Routing> {
  const router = new core.Router(scene);
  try {
    while (!router.advance(sliceMilliseconds())) await nextSlice();
    return router.result();
  } finally {
    router.free();
  }
}
