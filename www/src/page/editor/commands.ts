// Lists the editor's commands in one place, for the key bindings, the menu and the Reference tab.
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { iconButton } from "../../views/buttons.js";
import { h } from "../../views/dom.js";
import { foldingMenu } from "../menu.js";

export const IS_MAC = /Mac|iP/.test(navigator.platform);

export const COMMAND_KEYS = {
  Undo: "Ctrl+Z",
  Redo: "Ctrl+Shift+Z",
  "Find and replace": "Ctrl+F",
  "Toggle comment": "Ctrl+/",
  "Go to definition": "F12",
  "Show uses": "Shift+F12",
  "Rename…": "F2",
  "Apply the fix": "Alt+Enter",
};

export type Commands = Record<keyof typeof COMMAND_KEYS, () => unknown>;

function withKeys(commands: Commands): [name: string, keys: string, run: () => unknown][] {
  return Object.entries(COMMAND_KEYS).map(([name, keys]) => [name, keys, commands[name as keyof Commands]]);
}

export function commandKeymap(commands: Commands): Extension {
  return keymap.of(
    withKeys(commands).map(([, keys, command]) => ({
      key: keys
        .replace(/\b[A-Z]$/, (letter) => letter.toLowerCase())
        .replace("Ctrl", "Mod")
        .replaceAll("+", "-"),
      scope: keys === COMMAND_KEYS["Find and replace"] ? "editor find" : "editor",
      run: () => {
        command();
        return true;
      },
    })),
  );
}

/** Returns the menu of editing commands, for users who do not know the shortcuts or have no keyboard. */
export function commandMenu(commands: Commands, focusEditor: () => void): HTMLElement {
  const item = ([name, keys, command]: [string, string, () => unknown]): HTMLElement => {
    const onclick = (): void => {
      focusEditor();
      command();
    };
    const hint = h("kbd", { "aria-hidden": "true" }, IS_MAC ? keys.replace("Ctrl+", "⌘") : keys);
    return h("button", { type: "button", class: "quiet", onclick }, name, hint);
  };
  return foldingMenu(
    h("div", { class: "commands" }),
    iconButton("more", "Editing tools", () => {}, "bare quiet"),
    withKeys(commands).map(item),
  );
}
