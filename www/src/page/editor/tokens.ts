// Highlights the program's syntax, using the tokens that the Rust core finds.
import { type ChangeDesc, type EditorState, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { ROLES } from "../../views/symbols.js";

export const setTokens = StateEffect.define<Uint32Array>();

/** Holds the latest tokens and the edits made since. The edits shift the tokens' positions until new tokens arrive. */
const tokenField = StateField.define<{ tokens: Uint32Array; edits?: ChangeDesc }>({
  create: () => ({ tokens: new Uint32Array() }),
  update(value, { effects, docChanged, changes }) {
    const fresh = effects.find((effect) => effect.is(setTokens));
    if (fresh) return { tokens: fresh.value };
    return docChanged ? { tokens: value.tokens, edits: value.edits?.composeDesc(changes) ?? changes.desc } : value;
  },
});

export function forEachToken(state: EditorState, visit: (from: number, to: number, role: number) => void): void {
  const { tokens, edits } = state.field(tokenField);
  for (let index = 0; index < tokens.length; index += 3) {
    const [from, to] = [tokens[index] ?? 0, tokens[index + 1] ?? 0];
    visit(edits?.mapPos(from, 1) ?? from, edits?.mapPos(to, -1) ?? to, tokens[index + 2] ?? 0);
  }
}

const MARKS = ROLES.map((role) => Decoration.mark({ class: role }));

/** Returns decorations for only the tokens on screen, since a program may have a million tokens. */
function decorate({ state, viewport }: EditorView): DecorationSet {
  const marks: Range<Decoration>[] = [];
  forEachToken(state, (from, to, role) => {
    const mark = MARKS[role];
    if (mark && from < to && to > viewport.from && from < viewport.to) marks.push(mark.range(from, to));
  });
  return Decoration.set(marks, true);
}

const highlighter = ViewPlugin.define(
  (view) => ({
    marks: decorate(view),
    update(update: ViewUpdate) {
      if (update.viewportChanged || update.state.field(tokenField) !== update.startState.field(tokenField))
        this.marks = decorate(update.view);
    },
  }),
  { decorations: ({ marks }) => marks },
);

export const highlighting = [tokenField, highlighter];
