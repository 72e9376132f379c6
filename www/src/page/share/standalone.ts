// The element as one classic script. It is built as a worker is, since that leaves nothing to import.
import { wasmFile } from "../../client/wasm.js";
import address from "../../embed/standalone.ts?worker&url";
import { h } from "../../views/dom.js";

export const STANDALONE_SCRIPT = address;

/** For previews. The site's `element.js` may by now be that of a newer build. */
export function defineElement(): void {
  if (document.getElementById("element")) return;
  document.head.append(h("script", { id: "element", src: address, "data-wasm": wasmFile("full").address }));
}
