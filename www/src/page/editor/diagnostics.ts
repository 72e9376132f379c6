import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Diagnostic } from "../../api/types.js";
import { button } from "../../views/buttons.js";
import { h, setChildren, withCode } from "../../views/dom.js";
import { messageWithHint } from "../../views/problems.js";
import type { Range } from "../../worker/protocol.js";

/** The core counts columns in characters, and the editor in UTF-16 units. */
function offsetOf(text: Text, lineNumber: number, column: number): number {
  const line = text.line(Math.min(lineNumber, text.lines));
  let offset = 0;
  for (let at = 1; at < column && offset < line.length; at++)
    offset += (line.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return line.from + offset;
}

export function rangeOf(text: Text, { line, column, endLine, endColumn }: Diagnostic): Range {
  return [offsetOf(text, line, column), offsetOf(text, endLine, endColumn)];
}

export function toLint(text: Text, diagnostic: Diagnostic): LintDiagnostic {
  const [[from, to], message] = [rangeOf(text, diagnostic), messageWithHint(diagnostic)];
  return { from, to, severity: diagnostic.severity, message, renderMessage: () => h("span", {}, ...withCode(message)) };
}

export function listProblems(
  list: HTMLElement,
  diagnostics: Diagnostic[],
  { visit, startIn }: { visit(diagnostic: Diagnostic): void; startIn(state: string): void },
): void {
  const item = (diagnostic: Diagnostic): HTMLElement => {
    const place = h(
      "strong",
      {},
      `${diagnostic.severity === "error" ? "Error" : "Warning"} ${diagnostic.line}:${diagnostic.column}`,
    );
    const start = diagnostic.suggestedStart;
    const words = h("span", {}, ...withCode(messageWithHint(diagnostic)));
    return h(
      "li",
      { class: diagnostic.severity },
      h("button", { type: "button", onclick: () => visit(diagnostic) }, place, " ", words),
      start !== undefined && button(`Start in ${start}`, () => startIn(start), "fix"),
    );
  };
  setChildren(list, diagnostics.map(item));
  list.hidden = diagnostics.length === 0;
}
