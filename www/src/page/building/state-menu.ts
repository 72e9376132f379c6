import { ignoreUnanswered } from "../../client/connection.js";
import { visible } from "../../views/symbols.js";
import type { MachineEdit } from "../../worker/machine-edits.js";
import type { MachineEditor } from "./machine-editor.js";
import { askForName } from "./name-form.js";
import { Popup } from "./popup.js";
import { type MenuItem, showMenu } from "./popup-menu.js";

export interface StateMenuOptions {
  anchor: DOMRect;
  state: string;
  /** More items, each of which acts after the menu has closed. */
  extra?: MenuItem[];
}

/** Opens the menu of what can be done to a state. It resolves when the menu has closed. */
export async function openStateMenu(
  editor: MachineEditor,
  { anchor, state: name, extra = [] }: StateMenuOptions,
): Promise<void> {
  const row = await editor.row(name).catch(ignoreUnanswered);
  if (!row) return;
  const { starts, accepts, halts } = row;
  const title = `State ${visible(name)}`;
  const popup = new Popup(editor, anchor, title);
  const applying = (edit: MachineEdit) => () => popup.attempt(() => editor.apply(edit));
  const save = (typed: string): Promise<void> => editor.renameState(name, typed);
  const afterClosing = (item: MenuItem): MenuItem => ({
    ...item,
    act: () => {
      popup.close();
      item.act();
    },
  });
  showMenu(popup, title, [
    { label: "Rename", act: () => askForName(popup, { label: "New name", value: name, action: "Rename", save }) },
    ...(starts ? [] : [{ label: "Make it the start", act: applying({ setStart: { name } }) }]),
    { label: "Accepts", isChecked: accepts, act: applying({ setAccepting: { name, accepts: !accepts } }) },
    { label: "Halts", isChecked: halts, act: applying({ setHalting: { name, halts: !halts } }) },
    ...extra.map(afterClosing),
    { label: "Remove", act: applying({ removeState: { name } }) },
  ]);
  return popup.closed;
}
