import type { Extension } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { h, withCode } from "../../views/dom.js";
import type { Range } from "../../worker/protocol.js";

type Explain = (offset: number) => Promise<[Range, string] | undefined>;

/** A rule in plain words, for the pointer or the cursor. */
export function explanation(explain: Explain): Extension {
  const tooltip = async (_: EditorView, position: number, side: number): Promise<Tooltip | null> => {
    const found = await explain(side < 0 ? Math.max(position - 1, 0) : position);
    if (!found) return null;
    const [[pos, end], words] = found;
    return {
      pos,
      end,

      create: () => ({ dom: h("div", { class: "explanation", role: "tooltip" }, ...withCode(words)) }),
    };
  };
  const atCursor = (view: EditorView): boolean => {
    const { head } = view.state.selection.main;
    const side = head === view.state.doc.lineAt(head).to ? -1 : 1;
    activateHover(view, head, side, { until: (change) => change.docChanged || change.selection !== undefined });
    explain(side < 0 ? Math.max(head - 1, 0) : head).then((found) => {
      view.dispatch({ effects: EditorView.announce.of(found?.[1] ?? "There is no rule here.") });
    });
    return true;
  };
  return [
    hoverTooltip(tooltip, { hideOnChange: true }),
    keymap.of([{ key: "Mod-i", run: atCursor, preventDefault: true }]),
  ];
}
