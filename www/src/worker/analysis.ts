import type { Diagnostic } from "../api/types.js";
import { hasWhole, loadWhole } from "./core.js";
import type { ProgramText } from "./program-text.js";
import { programFor } from "./programs.js";
import type { Analysis, Change } from "./protocol.js";

/** Only the whole edition names a problem's cause and its fix. If that cannot load, the plain message will do. */
export async function analyse(text: ProgramText): Promise<Analysis> {
  if (!hasWhole() && programFor(text).summary().diagnostics.length > 0) await loadWhole().catch(() => {});
  const program = programFor(text);
  const diagnostics: Diagnostic[] = program.summary().diagnostics;
  const fixes: Change[][] = hasWhole() ? program.fixes() : [];
  return {
    diagnostics: diagnostics.map((diagnostic, index) => ({ ...diagnostic, changes: fixes[index] ?? [] })),
    tokens: program.highlights(),
  };
}
