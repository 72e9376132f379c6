import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Diagnostic } from "../../api/types.js";
import { button } from "../../views/buttons.js";
import { type Child, h, setChildren, withCode } from "../../views/dom.js";
import { messageWithHint } from "../../views/problems.js";
import type { Problem, Range } from "../../worker/protocol.js";

/**
 * Converts a diagnostic's line and column to an editor offset. Columns count characters, but offsets count UTF-16
 * units.
 */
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

export interface ProblemActions {
  visit(problem: Problem): void;
  startIn(state: string): void;
  fix(problem: Problem): void;
}

function fixButton(problem: Problem, { fix }: ProblemActions): Child {
  const onclick = (): void => fix(problem);
  return (
    problem.fix && h("button", { type: "button", class: "fix", onclick }, h("span", {}, ...withCode(problem.fix.title)))
  );
}

export function toLint(text: Text, problem: Problem, actions: ProblemActions): LintDiagnostic {
  const [[from, to], message] = [rangeOf(text, problem), messageWithHint(problem)];
  const renderMessage = () => h("span", {}, ...withCode(message), fixButton(problem, actions));
  return { from, to, severity: problem.severity, message, renderMessage };
}

/** Returns the problem with a fix that is nearest to the cursor, among the problems on the cursor's line. */
export function fixableAt(text: Text, problems: Problem[], cursor: number): Problem | undefined {
  const { number } = text.lineAt(cursor);
  const distance = (problem: Problem): number => {
    const [from, to] = rangeOf(text, problem);
    return Math.max(from - cursor, cursor - to, 0);
  };
  const onLine = problems.filter(({ fix, line, endLine }) => fix && line <= number && number <= endLine);
  return onLine.sort((a, b) => distance(a) - distance(b))[0];
}

export function listProblems(list: HTMLElement, problems: Problem[], actions: ProblemActions): void {
  const item = (problem: Problem): HTMLElement => {
    const { severity, line, column, suggestedStart: start } = problem;
    const place = h("strong", {}, `${severity === "error" ? "Error" : "Warning"} ${line}:${column}`);
    const words = h("span", {}, ...withCode(messageWithHint(problem)));
    return h(
      "li",
      { class: severity },
      h("button", { type: "button", onclick: () => actions.visit(problem) }, place, " ", words),
      start !== undefined && button(`Start in ${start}`, () => actions.startIn(start), "fix"),
      fixButton(problem, actions),
    );
  };
  setChildren(list, problems.map(item));
  list.hidden = problems.length === 0;
}
