// The wasm, in two editions: a lean one that runs our own languages, and the whole. Each loads when first needed.
import { inWidgetBuild as LEAN_LANGUAGES } from "../../pkg/languages.json";
import * as whole from "../../pkg/turingdeck.js";
import * as lean from "../../pkg/widget.js";
import type { Supplies, WasmAddresses } from "./protocol.js";

/** The larger edition of those loaded. What only the whole has is for those who awaited `loadWhole`. */
export let core = whole;

/** The download failed. The next call that needs it tries again. */
export class Missing extends Error {}

let supplies: Supplies;
const loading: { lean?: Promise<void>; whole?: Promise<void> } = {};
let isWhole = false;

export function hasWhole(): boolean {
  return isWhole;
}

export function supply(given: Supplies): void {
  supplies = given;
}

/** `language` is as a user wrote it. Without one, this is enough to detect languages and read links. */
export function loadFor(language?: string): Promise<void> {
  const leanWillDo = language === undefined || LEAN_LANGUAGES.includes(language.trim().toLowerCase());
  const wholeIsAsSoon = isWhole || (loading.whole && !loading.lean);
  return leanWillDo && supplies.wasm.lean && !wholeIsAsSoon ? load("lean", lean as typeof whole) : loadWhole();
}

export function loadWhole(): Promise<void> {
  return load("whole", whole);
}

/** For what is better with the whole edition, but can do without: slips, warnings and most proofs. */
export async function wishForWhole(): Promise<void> {
  if (!supplies.isThrifty) await loadWhole().catch(() => {});
}

function load(edition: keyof WasmAddresses, glue: typeof whole): Promise<void> {
  loading[edition] ??= glue.default({ module_or_path: supplies.wasm[edition] ?? "" }).then(
    () => {
      if (!isWhole) core = glue;
      isWhole = core === whole;
    },
    () => {
      delete loading[edition];
      throw new Missing();
    },
  );
  return loading[edition];
}
