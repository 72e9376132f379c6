// Keys that the browser would handle badly in a code editor.
import { indentMore } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

function type(view: EditorView, text: string): boolean {
  view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** Left to itself, Chromium keeps the selection's look in inline styles, which the page's policy forbids. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  // The editor may not have heard of a selection that was made this instant.
  const {
    anchorNode,
    anchorOffset = 0,
    focusNode,
    focusOffset = 0,
  } = (view.root as Partial<Document>).getSelection?.() ?? {};
  if (inputType !== "insertText" || !data || view.composing || !anchorNode || !focusNode) return false;
  if (view.state.selection.main.empty) {
    const [anchor, head] = [view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset)];
    if (anchor === head) return false;
    view.dispatch({ selection: { anchor, head } });
  }
  return type(view, data);
}

/** Tab indents for someone who is at work here, and passes through for someone who is not. Escape frees it. */
export function typing(): Extension {
  let isAtWork = false;
  const mark = (value: boolean) => (): void => {
    isAtWork = value;
  };
  const indent = (view: EditorView): boolean =>
    isAtWork && (view.state.selection.main.empty ? type(view, "  ") : indentMore(view));
  return [
    EditorView.domEventHandlers({ beforeinput: typeOverSelection, click: mark(true), blur: mark(false) }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && mark(true)()),
    // CodeMirror's own Escape frees it for two seconds only.
    EditorView.domEventObservers({ keydown: ({ key }) => key === "Escape" && mark(false)() }),
    keymap.of([{ key: "Tab", run: indent }]),
  ];
}
