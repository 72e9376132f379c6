// Says where the two builds of the wasm are.
import full from "../../pkg/turingdeck_bg.wasm?url";
import widget from "../../pkg/widget_bg.wasm?url";
import type { WasmFile } from "../worker/protocol.js";

/**
 * Returns the file to load for a build. A saved web page and a bundler's dev server cannot fetch the
 * wasm from beside the script, so they supply the full build's address in a global, and it serves for both.
 */
export function wasmFile(build: WasmFile["build"]): WasmFile {
  const supplied = Reflect.get(globalThis, Symbol.for("turingdeck.wasm")) as string | undefined;
  if (supplied) return { build: "full", address: supplied };
  // The address is made absolute, because a worker that starts from a blob cannot resolve a relative one.
  return { build, address: new URL(build === "full" ? full : widget, location.href).href };
}
