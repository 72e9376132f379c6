import { ignoreUnanswered } from "../../client/connection.js";
import { button } from "../../views/buttons.js";
import { h, VERBATIM } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { MachineTable, RuleText } from "../../worker/machine-edits.js";
import type { MachineEditor } from "./machine-editor.js";
import { Popup } from "./popup.js";
import { Suggestions } from "./suggestions.js";

export const FIELD_LABELS = { read: "Read", write: "Write", move: "Move", next: "Next state" };

export type RuleField = keyof typeof FIELD_LABELS;

export interface RuleFormOptions {
  anchor: DOMRect;
  rule: RuleText;
  /** Where the rule to change starts in the text. Without it, the form adds a rule. */
  at?: number | undefined;
  focus?: RuleField;
  /** A character that the user has already typed, which replaces the text of the focused field. */
  typed?: string | undefined;
}

/** Opens a form that adds a rule, or changes or removes one. It resolves when the form has closed. */
export function openRuleForm(
  editor: MachineEditor,
  { anchor, rule, at, focus = "read", typed }: RuleFormOptions,
): Promise<void> {
  const title = `${at === undefined ? "New rule" : "Rule"} in state ${visible(rule.state)}`;
  const popup = new Popup(editor, anchor, title);
  const suggestions = new Suggestions();
  const save = h("button", { type: "submit", class: "strong" }, "Save");
  let table: MachineTable | undefined;

  const input = (field: RuleField, value: string, tape?: number): HTMLInputElement => {
    const hasTapes = tape !== undefined && rule.reads.length > 1;
    const element: HTMLInputElement = h("input", {
      value,
      name: field,
      "aria-label": FIELD_LABELS[field] + (hasTapes ? `, tape ${tape + 1}` : ""),
      placeholder: (field === "read" || field === "write") && "blank",
      ...VERBATIM,
      onfocus: () => element.select(),
    });
    const goOn = (): void => (inOrder[inOrder.indexOf(element) + 1] ?? save).focus({ preventScroll: true });
    suggestions.attach(element, () => wordsFor(field, table), goOn);
    return element;
  };
  const tapes = rule.reads.map((read, tape) => ({
    read: input("read", read, tape),
    write: input("write", rule.writes[tape] ?? "", tape),
    move: input("move", rule.moves[tape] ?? "", tape),
  }));
  // A new rule leaves the cell as it is, until the user gives it another symbol to write.
  for (const { read, write } of at === undefined ? tapes : []) {
    let copied = read.value;
    read.addEventListener("input", () => {
      const isClass = table?.columns.some((column) => column.isClass && column.read === read.value);
      const kept = !isClass ? read.value : read.value === "_" ? "" : "same";
      if (write.value === copied) write.value = copied = kept;
    });
  }
  const next = input("next", rule.next);
  const inOrder = [...tapes.flatMap((tape) => Object.values(tape)), next];

  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const values = (field: Exclude<RuleField, "next">): string[] => tapes.map((tape) => tape[field].value);
    const filled = { ...rule, reads: values("read"), writes: values("write"), moves: values("move"), next: next.value };
    popup.attempt(() =>
      editor.apply(at === undefined ? { addRule: { rule: filled } } : { changeRule: { at, rule: filled } }),
    );
  };
  const labelled = (element: HTMLInputElement): HTMLElement =>
    h("label", { class: element.name }, element.getAttribute("aria-label") ?? "", element);
  const remove =
    at !== undefined &&
    button("Remove", () => popup.attempt(() => editor.apply({ removeRule: { at } })), "quiet remove");
  const cancel = button("Cancel", () => popup.close());
  popup.show(
    h(
      "form",
      { class: "rule-form", onsubmit },
      h("p", { class: "title" }, title),
      h("div", { class: tapes.length > 1 ? "fields several-tapes" : "fields" }, ...inOrder.map(labelled)),
      suggestions.element,
      popup.refusal,
      h("div", { class: "row end" }, remove, cancel, save),
    ),
  );

  const first = inOrder.find(({ name }) => name === focus) ?? next;
  first.focus({ preventScroll: true });
  if (typed !== undefined) {
    first.value = typed;
    first.setSelectionRange(typed.length, typed.length);
  }
  editor.table(0, 0).then((answer) => {
    table = answer;
    suggestions.refresh();
  }, ignoreUnanswered);
  return popup.closed;
}

function wordsFor(field: RuleField, table: MachineTable | undefined): string[] {
  if (field === "move") return ["L", "R", "S"];
  if (field === "next") return table?.states ?? [];
  const columns = table?.columns ?? [];
  if (field === "read") return columns.map(({ read }) => read);
  // A language that can read any symbol can also write that symbol back.
  return columns.flatMap(({ read, isClass }) => (!isClass ? read : read === "any" ? "same" : []));
}
