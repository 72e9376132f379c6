import lean from "../../pkg/lean_bg.wasm?url";
import whole from "../../pkg/turingdeck_bg.wasm?url";
import type { WasmAddresses } from "../worker/protocol.js";

export const WASM: WasmAddresses = { lean, whole };
