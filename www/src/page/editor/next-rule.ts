import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

const MARK = Decoration.mark({ class: "next-rule" });
const setRule = StateEffect.define<Range | undefined>();

export const nextRule = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, changes, newDoc }) {
    const effect = effects.find((effect) => effect.is(setRule));
    if (!effect) return value.map(changes);
    const [from, to] = effect.value ?? [0, 0];
    return from < to && to <= newDoc.length ? Decoration.set(MARK.range(from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export function lightRule(view: EditorView, range: Range | undefined, reveal: boolean): void {
  const lit = view.state.field(nextRule).iter();
  if (lit.value ? lit.from === range?.[0] && lit.to === range[1] : !range) return;
  view.dispatch({ effects: setRule.of(range) });
  if (!reveal || !range || range[0] > view.state.doc.length) return;
  // Only the editor scrolls: on a phone, moving the page would take the tape out of sight.
  const [{ top, bottom }, scroller] = [view.lineBlockAt(range[0]), view.scrollDOM];
  if (top < scroller.scrollTop || bottom + 16 > scroller.scrollTop + scroller.clientHeight)
    scroller.scrollTop = top - scroller.clientHeight / 2;
}
