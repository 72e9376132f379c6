import whole from "../../pkg/turingdeck_bg.wasm?url";
import lean from "../../pkg/widget_bg.wasm?url";
import type { WasmAddresses } from "../worker/protocol.js";

/** Where the wasm cannot be fetched from beside the code, an entry point brings it as a `data:` address. */
export function wasmAddresses(): WasmAddresses {
  const inline = Reflect.get(globalThis, Symbol.for("turingdeck.wasm")) as string | undefined;
  // A worker that started from a blob has no address to resolve these against.
  const absolute = (address: string): string => new URL(address, location.href).href;
  return inline ? { whole: inline } : { lean: absolute(lean), whole: absolute(whole) };
}
