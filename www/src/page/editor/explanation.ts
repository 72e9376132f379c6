import type { Extension } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { h, withCode } from "../../views/dom.js";
import type { Range } from "../../worker/protocol.js";

type Found = [Range, string] | undefined;

function toTooltip(found: Found): Tooltip | null {
  if (!found) return null;
  const [[pos, end], words] = found;
  const create = () => ({ dom: h("div", { class: "explanation", role: "tooltip" }, ...withCode(words)) });
  return { pos, end, create };
}

/** Returns the extension that explains a rule in a tooltip, when the pointer rests on the rule or Ctrl+I is pressed. */
export function explanation(explain: (offset: number) => Promise<Found>): Extension {
  const explainAt = (position: number, side: number) => explain(side < 0 ? Math.max(position - 1, 0) : position);
  // This holds the explanation for Ctrl+I, which is fetched before the tooltip opens. CodeMirror would cancel a tooltip
  // that is still loading at the next editor update.
  let fetched: Found;
  const hover = hoverTooltip(
    (_, position, side) => (fetched ? toTooltip(fetched) : explainAt(position, side).then(toTooltip)),
    { hideOnChange: true },
  );
  const showAtCursor = async (view: EditorView): Promise<void> => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const side = head === doc.lineAt(head).to ? -1 : 1;
    const found = await explainAt(head, side);
    if (doc !== view.state.doc) return;
    view.dispatch({ effects: EditorView.announce.of(found?.[1] ?? "There is no rule here.") });
    if (!found) return;
    fetched = found;
    activateHover(view, head, side, { until: (change) => change.docChanged || change.selection !== undefined });
    fetched = undefined;
  };
  const run = (view: EditorView): boolean => {
    showAtCursor(view);
    return true;
  };
  return [hover, keymap.of([{ key: "Mod-i", run, preventDefault: true }])];
}
