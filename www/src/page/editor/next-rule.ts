import type { EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";
import { Marks } from "./marks.js";
import { scrollEditorTo } from "./reveal.js";

export const nextRule = new Marks({ class: "next-rule" }, "follow");

export function lightRule(view: EditorView, range: Range | undefined, reveal: boolean): void {
  const lit = view.state.field(nextRule.field).iter();
  if (lit.value ? lit.from === range?.[0] && lit.to === range[1] : !range) return;
  nextRule.set(view, range ? [range] : []);
  if (reveal && range && range[0] <= view.state.doc.length) scrollEditorTo(view, range[0]);
}
