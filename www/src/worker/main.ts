// The worker's entry: answers calls. One that waits for a download holds up no others.
import { calls } from "./calls.js";
import { Missing, supply } from "./core.js";
import type { Request } from "./protocol.js";
import { reply } from "./turns.js";

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) supply(data);
  else answer(data.id, Reflect.get(calls, data.name), data.args);
});

addEventListener("unhandledrejection", () => reply({ crashed: true }));

async function answer(id: number, call: (...args: unknown[]) => unknown, args: unknown[]): Promise<void> {
  try {
    reply({ id, value: await call(...args) });
  } catch (error) {
    if (error instanceof Missing) reply({ id, missing: true });
    // The core refuses with a plain Error. After anything else, its memory cannot be trusted.
    else if (error instanceof Error && error.name === "Error") reply({ id, error: error.message });
    else reply({ crashed: true });
  }
}
