// The script of a saved web page: the element with all its parts in one file. Its tag holds the wasm.
import "./element.js";

Reflect.set(globalThis, Symbol.for("turingdeck.wasm"), document.currentScript?.dataset.wasm);
