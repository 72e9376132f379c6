// Loads the worker's wasm. A worker is given one build when it starts, and keeps that build.
import * as full from "../../pkg/turingdeck.js";
import * as widget from "../../pkg/widget.js";
import type { WasmFile } from "./protocol.js";

/**
 * The exports that both builds have, taken from the build that this worker runs. Code that needs the
 * full build imports pkg/turingdeck.js instead.
 */
export let core: Omit<typeof widget, "default" | "initSync"> = full;

/** The wasm could not be downloaded. The next call tries again. */
export class DownloadFailed extends Error {}

let file: WasmFile;
let loading: Promise<void> | undefined;

export function setWasmFile(given: WasmFile): void {
  file = given;
  core = file.build === "full" ? full : widget;
}

/** Calls that wait for this promise resume in the order in which they came. */
export function loadWasm(): Promise<void> {
  const instantiate = file.build === "full" ? full.default : widget.default;
  loading ??= instantiate({ module_or_path: file.address }).then(
    () => {},
    () => {
      loading = undefined;
      throw new DownloadFailed();
    },
  );
  return loading;
}
