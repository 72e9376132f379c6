import { readFileSync, writeFileSync } from "node:fs";
import { run } from "./shell.js";

/** Functions of Rust's core library that never return. A crate's hash may follow its name. */
const PANICS = /^core[^:]*::(panicking::|.*_fail(ed)?(::|$))/;

/**
 * Makes a wasm file smaller, in place.
 * @param {string} path
 * @param {string[]} options for wasm-opt
 */
export async function shrinkWasm(path, options) {
  await trapAtOnce(path);
  run("wasm-opt", [...options, "--strip-debug", "--strip-producers", path, "-o", path]);
}

/**
 * A panic ends in a trap, and nothing shows its message. Trapping at once saves the 6 KB that
 * would word it. Rust's own switch for this needs a nightly compiler.
 * @param {string} path
 */
async function trapAtOnce(path) {
  // Imported late: on a first run it has only just been installed.
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(readFileSync(path));
  // Its types put this on the module.
  const { setBody } = /** @type {typeof module.Function} */ (Reflect.get(binaryen, "Function"));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const found = module.getFunctionByIndex(index);
    if (PANICS.test(binaryen.getFunctionInfo(found).name)) setBody(found, module.unreachable());
  }
  // Keeps the names, by which wasm-opt orders the functions.
  binaryen.setDebugInfo(true);
  writeFileSync(path, module.emitBinary());
  module.dispose();
}
