import { readFileSync, writeFileSync } from "node:fs";
import { run } from "./shell.js";

/** Matches the names of the panic functions in Rust's core library. The crate name `core` may be followed by a hash. */
const PANICS = /^core[^:]*::(panicking::|.*_fail(ed)?(::|$))/;

/**
 * Makes a wasm file smaller, in place.
 * @param {string} path
 * @param {string[]} options The options to pass to wasm-opt.
 */
export async function shrinkWasm(path, options) {
  await trapAtOnce(path);
  run("wasm-opt", [...options, "--strip-debug", "--strip-producers", path, "-o", path]);
}

/**
 * Replaces the body of each panic function with a trap. A panic's message is never shown, so this saves
 * the 6 KB of code that would format it. Rust's own option for this needs a nightly compiler.
 * @param {string} path
 */
async function trapAtOnce(path) {
  // This import is dynamic because, on a first run, the npm packages are installed only after this script starts.
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(readFileSync(path));
  // binaryen's type declarations put `Function` on a module instance, but it is really on the library object.
  const { setBody } = /** @type {typeof module.Function} */ (Reflect.get(binaryen, "Function"));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const found = module.getFunctionByIndex(index);
    if (PANICS.test(binaryen.getFunctionInfo(found).name)) setBody(found, module.unreachable());
  }
  // Debug info keeps the function names, which wasm-opt needs to sort the functions.
  binaryen.setDebugInfo(true);
  writeFileSync(path, module.emitBinary());
  module.dispose();
}
