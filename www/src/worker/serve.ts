// Answers the page's calls, once the wasm has loaded.
import { DownloadFailed, loadWasm, setWasmFile } from "./core.js";
import type { Call, Request } from "./protocol.js";
import { reply } from "./reply.js";

/** The controllers of the unfinished calls that can be aborted, by call id. */
const controllers = new Map<number, AbortController>();

/** `calls` holds the functions that the page may call, by name. */
export function serve(calls: object): void {
  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    if ("wasm" in data) setWasmFile(data.wasm);
    else if ("ping" in data) reply({ pong: true });
    else if ("abort" in data) controllers.get(data.abort)?.abort();
    else answer(calls, data);
  });
  addEventListener("unhandledrejection", () => reply({ crashed: true }));
}

async function answer(calls: object, { id, name, args, takesSignal }: Call): Promise<void> {
  const controller = takesSignal ? new AbortController() : undefined;
  if (controller) controllers.set(id, controller);
  try {
    await loadWasm();
    const value = Reflect.get(calls, name)(...args, ...(controller ? [controller.signal] : []));
    // A value that is ready is sent at once, so that it reaches the page before anything that a later call sends.
    reply({ id, value: value instanceof Promise ? await value : value });
  } catch (error) {
    // The page has already stopped waiting for a call that it aborted.
    if (controller && error === controller.signal.reason) return;
    if (error instanceof DownloadFailed) reply({ id, downloadFailed: true });
    // The wasm reports bad input with a plain Error. After any other exception its memory cannot be trusted.
    else if (error instanceof Error && error.name === "Error") reply({ id, error: error.message });
    else reply({ crashed: true });
  } finally {
    controllers.delete(id);
  }
}
