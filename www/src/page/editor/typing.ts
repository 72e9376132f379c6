// Overrides the browser's handling of Tab, and of typing over a selection, in the editor.
import { indentMore } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

function type(view: EditorView, text: string): boolean {
  view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/**
 * Replaces the selection with typed text. If Chromium did this itself, it would copy the selection's look into inline
 * styles, which the page's Content-Security-Policy forbids.
 */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  // The selection is read from the DOM, because CodeMirror may not yet know of one that was just made.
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

/**
 * Returns the extension that makes Tab indent once the user has clicked or typed in the editor. Before that, and after
 * Escape, Tab moves the focus as usual.
 */
export function typing(): Extension {
  let isEditing = false;
  const mark = (value: boolean) => (): void => {
    isEditing = value;
  };
  const indent = (view: EditorView): boolean =>
    isEditing && (view.state.selection.main.empty ? type(view, "  ") : indentMore(view));
  return [
    EditorView.domEventHandlers({ beforeinput: typeOverSelection, click: mark(true), blur: mark(false) }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && mark(true)()),
    // Escape makes Tab move the focus until the next click or edit. CodeMirror's own Escape does so for only two
    // seconds.
    EditorView.domEventObservers({ keydown: ({ key }) => key === "Escape" && mark(false)() }),
    keymap.of([{ key: "Tab", run: indent }]),
  ];
}
