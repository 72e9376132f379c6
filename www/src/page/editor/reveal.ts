import { EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

/** Selects a range and brings it into sight, unless the text has since become too short for it. */
export function reveal(view: EditorView, [anchor, head]: Range): void {
  if (head > view.state.doc.length) return;
  view.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 60 }),
  });
}
