import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { ROLES } from "../../views/symbols.js";
import { forEachToken } from "./tokens.js";

/**
 * Returns the extension that completes states, symbols and keywords. `analysed` must settle once the editor's tokens
 * match its current text.
 */
export function completion(keywords: () => string[], analysed: () => Promise<void>): Extension {
  const source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    await analysed();
    return context.aborted || !context.view ? null : complete(context, context.view.state, keywords());
  };
  return [
    // No suggestion is selected at first, so that Enter after a new name still starts a new line.
    autocompletion({ override: [source], selectOnOpen: false, icons: false }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}

function acceptFirst(view: EditorView): boolean {
  return (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);
}

/**
 * Lists the completions at the cursor. The highlighting token there tells where the name starts, and whether it is a
 * state or a symbol.
 */
function complete(context: CompletionContext, state: EditorState, keywords: string[]): CompletionResult | null {
  const names = new Map<string, Completion>();
  let typed: { from: number; role: string } | undefined;
  forEachToken(state, (from, to, number) => {
    const role = ROLES[number] ?? "";
    if (from < context.pos && context.pos <= to) {
      typed = { from, role };
    } else if ((role === "state" || role === "symbol") && to - from < 80) {
      const label = state.sliceDoc(from, to);
      names.set(role + label, { label, detail: role });
    }
  });
  const from = typed?.from ?? context.matchBefore(/[\p{L}\p{N}_]+/u)?.from ?? context.pos;
  const role = typed?.role;
  if (role === "comment" || (from === context.pos && !context.explicit)) return null;
  const words: Completion[] = [...names.values(), ...keywords.map((label) => ({ label }))];
  const prefix = state.sliceDoc(from, context.pos);
  const options = words.filter(
    ({ label, detail }) =>
      label !== prefix && (!role || !detail || detail === role) && (context.explicit || label.startsWith(prefix)),
  );
  return { from, options };
}
