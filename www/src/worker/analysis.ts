import type { Diagnostic } from "../api/types.js";
import { hasWhole, wholeIfComing } from "./core.js";
import type { ProgramText } from "./program-text.js";
import { programFor } from "./programs.js";
import type { Analysis, Change } from "./protocol.js";

/**
 * Only the whole edition gives every warning, and a problem's cause and fix. So this waits for it if
 * it is on its way. If it cannot load, the lean one's plain errors will do.
 */
export async function analyse(text: ProgramText): Promise<Analysis> {
  await wholeIfComing();
  const program = programFor(text);
  const diagnostics: Diagnostic[] = program.summary().diagnostics;
  const fixes: Change[][] = hasWhole() ? program.fixes() : [];
  return {
    diagnostics: diagnostics.map((diagnostic, index) => ({ ...diagnostic, changes: fixes[index] ?? [] })),
    tokens: program.highlights(),
  };
}
