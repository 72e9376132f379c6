// The worker's entry: loads the wasm, then answers calls in the order they came.
import instantiate from "../../pkg/turingdeck.js";
import { calls } from "./calls.js";
import type { Request } from "./protocol.js";
import { reply } from "./turns.js";

let ready: Promise<boolean> | undefined;

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) {
    ready = load(data.wasm);
  } else if (await ready) {
    await answer(data.id, Reflect.get(calls, data.name), data.args);
  }
});

addEventListener("unhandledrejection", () => reply({ fatal: "crash" }));

async function load(url: string): Promise<boolean> {
  try {
    await instantiate({ module_or_path: url });
    return true;
  } catch {
    reply({ fatal: "load" });
    return false;
  }
}

async function answer(id: number, call: (...args: unknown[]) => unknown, args: unknown[]): Promise<void> {
  try {
    reply({ id, value: await call(...args) });
  } catch (error) {
    // The core refuses with a plain Error. After anything else, its memory cannot be trusted.
    const refused = error instanceof Error && error.name === "Error";
    reply(refused ? { id, error: error.message } : { fatal: "crash" });
  }
}
