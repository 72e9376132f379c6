import type { Diagnostic } from "../api/types.js";
import { sentence } from "./dom.js";

function placeOf({ line, column, inInput }: Diagnostic): string {
  return inInput ? `Input, column ${column}` : `Line ${line}, column ${column}`;
}

export function messageWithHint({ message, hint }: Diagnostic): string {
  return hint ? `${sentence(message)} ${sentence(hint)}` : sentence(message);
}

export function describeProblem(diagnostic: Diagnostic): string {
  return `${placeOf(diagnostic)}: ${messageWithHint(diagnostic)}`;
}

/** Returns whether the program has errors. Errors in the input do not count. */
export function hasProgramErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity, inInput }) => severity === "error" && !inInput);
}
