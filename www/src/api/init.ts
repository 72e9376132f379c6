import instantiate from "../../pkg/turingdeck.js";

type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

interface NodeProcess {
  getBuiltinModule?(name: "node:fs"): { readFileSync(path: URL): BufferSource };
}

let loading: Promise<void> | undefined;
let ready = false;

/** Loads the WebAssembly: from `wasm` if given, otherwise from beside this module. */
export function init(wasm?: WasmSource): Promise<void> {
  loading ??= load(wasm ?? new URL("../../pkg/turingdeck_bg.wasm", import.meta.url)).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(wasm: WasmSource): Promise<void> {
  // Node's `fetch` cannot read files. Its `fs` module is looked up at run time, because bundlers for the browser would
  // fail on an import of it.
  const files = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.("node:fs");
  const isFile = files && wasm instanceof URL && wasm.protocol === "file:";
  await instantiate({ module_or_path: isFile ? files.readFileSync(wasm) : wasm });
  ready = true;
}

export function assertReady(): void {
  if (!ready) throw new Error("Turingdeck is not loaded yet: `await init()` first");
}
