// Writes the package's entry points for the "development" export condition. A dev server such as
// Vite's moves a package's scripts away from its wasm, so these entry points embed the wasm.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const API = `import { init as load } from "../lib/api/index.js";
import wasm from "./wasm.js";

export * from "../lib/api/index.js";
export const init = (source) => load(source ?? wasm);
`;

const ELEMENT = `import wasm from "./wasm.js";

export * from "../site/element.js";
globalThis[Symbol.for("turingdeck.wasm")] = wasm;
`;

/** @param {string} dist */
export function buildDevelopmentEntries(dist) {
  const base64 = readFileSync(join(dist, "pkg/turingdeck_bg.wasm"), "base64");
  const files = {
    "index.js": API,
    "element.js": ELEMENT,
    "wasm.js": `export default "data:application/wasm;base64,${base64}";\n`,
  };
  mkdirSync(join(dist, "development"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dist, "development", name), text);
}
