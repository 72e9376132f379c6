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

/** `analysed` settles when the tokens are those of the current text. */
export function completion(keywords: () => string[], analysed: () => Promise<void>): Extension {
  const source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    await analysed();
    return context.aborted || !context.view ? null : complete(context, context.view.state, keywords());
  };
  return [
    // Nothing is selected at first, so that Enter after a new name is still a new line.
    autocompletion({ override: [source], selectOnOpen: false, icons: false }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}

function acceptFirst(view: EditorView): boolean {
  return (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);
}

/** The core's token at the cursor says where the name starts and what kind it is. */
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
