// Provides <turing-deck> as one classic script. Vite is told to build it as a worker, because that puts all its imports
// into one file.
import { wasmFile } from "../../client/wasm.js";
import address from "../../embed/standalone.ts?worker&url";
import { h } from "../../views/dom.js";

export const STANDALONE_SCRIPT = address;

/**
 * Defines <turing-deck> for the Share dialog's previews. It avoids the site's `element.js`, which may come from a newer
 * build than this page.
 */
export function defineElement(): void {
  if (document.getElementById("element")) return;
  document.head.append(h("script", { id: "element", src: address, "data-wasm": wasmFile("full").address }));
}
