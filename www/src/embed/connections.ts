// Chooses the worker in which a widget runs. All the widgets on a page share one worker for each build of the wasm.
import { inWidgetBuild } from "../../pkg/languages.json";
import { Connection } from "../client/connection.js";
import { wasmFile } from "../client/wasm.js";
import { LANGUAGES } from "../views/languages.js";
import type { WasmFile } from "../worker/protocol.js";
// The worker's script is inlined, because a worker cannot start from another origin's address.
import CoreWorker from "../worker/widget-main.ts?worker&inline";

const connections: Partial<Record<WasmFile["build"], Connection>> = {};

/**
 * Returns the connection for a widget with these views and this language, as the page's author wrote it.
 * The smaller widget build is enough to detect a language, and to report an unknown one.
 */
export function connectionFor(language: string | undefined, views: string[] | undefined): Connection {
  const id = language?.trim().toLowerCase() ?? "";
  const needsFullBuild = (Object.hasOwn(LANGUAGES, id) && !inWidgetBuild.includes(id)) || views?.includes("spacetime");
  // A page that already has only the full build has no reason to download the other.
  const hasOnlyFullBuild = connections.full && !connections.widget;
  const wasm = wasmFile(needsFullBuild || hasOnlyFullBuild ? "full" : "widget");
  const connection = connections[wasm.build] ?? new Connection(() => new CoreWorker(), wasm);
  connections[wasm.build] = connection;
  return connection;
}
