// Marks the rules that no test fired, until the next edit.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

const MARK = Decoration.mark({ class: "unfired", attributes: { title: "No test fired this rule" } });
const setRules = StateEffect.define<Range[]>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, docChanged, newDoc }) {
    const ranges = effects.find((effect) => effect.is(setRules))?.value as Range[] | undefined;
    if (!ranges) return docChanged ? Decoration.none : value;
    const within = ranges.filter(([from, to]) => from < to && to <= newDoc.length);
    return Decoration.set(
      within.map(([from, to]) => MARK.range(from, to)),
      true,
    );
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export const unfiredRules = [
  marks,
  EditorView.theme({
    ".unfired": {
      borderBottom: "2px dotted var(--muted)",
      background: "color-mix(in srgb, var(--edge) 18%, transparent)",
    },
  }),
];

export function markUnfired(view: EditorView, ranges: Range[]): void {
  if (ranges.length > 0 || view.state.field(marks).size > 0) view.dispatch({ effects: setRules.of(ranges) });
}
