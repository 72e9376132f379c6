import { EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

/** Selects a range and scrolls it into view. It does nothing if an edit has made the text too short for the range. */
export function reveal(view: EditorView, [anchor, head]: Range): void {
  if (head > view.state.doc.length) return;
  view.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 60 }),
  });
}

/** Scrolls only the editor to an offset, because on a phone scrolling the page would move the tape out of sight. */
export function scrollEditorTo(view: EditorView, offset: number): void {
  const [{ top, bottom }, scroller] = [view.lineBlockAt(offset), view.scrollDOM];
  if (top < scroller.scrollTop || bottom + 16 > scroller.scrollTop + scroller.clientHeight)
    scroller.scrollTop = top - scroller.clientHeight / 2;
}
