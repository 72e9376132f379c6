// The script of a saved web page, which bundles the element and all its parts into one file. The `data-wasm` attribute
// of its script tag gives the wasm's address.
import "./element.js";

Reflect.set(globalThis, Symbol.for("turingdeck.wasm"), document.currentScript?.dataset.wasm);
