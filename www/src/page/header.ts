import { button, iconButton } from "../views/buttons.js";
import { h, setText } from "../views/dom.js";
import { foldingMenu } from "./menu.js";
import { askToPersist } from "./persistence.js";
import { readSetting, writeSetting } from "./storage.js";
import { LONGEST_NAME } from "./work.js";
import type { Workspace } from "./workspace.js";

export function header(
  workspace: Workspace,
  actions: Record<string, () => unknown>,
  share: () => unknown,
): HTMLElement {
  const name: HTMLInputElement = h("input", {
    class: "name",
    "aria-label": "Document name",
    maxlength: LONGEST_NAME,
    autocomplete: "off",
    oninput: () => workspace.rename(name.value),
  });
  const state = h("span", { class: "aside saved" });
  const backUp = button("Back up", () => actions.Documents?.(), "link aside");
  Object.assign(backUp, { hidden: true, title: "This browser may delete saved documents" });
  const showName = (): void => {
    const { id, documentStore } = workspace;
    if (id === undefined) backUp.hidden = true;
    else askToPersist().then((isKept) => backUp.toggleAttribute("hidden", isKept));
    if (name.value !== workspace.name) name.value = workspace.name;
    document.title = `${workspace.name} · Turingdeck`;
    setText(state, id === undefined ? "" : documentStore.isUnstored(id) ? "Not saved" : "Saved");
  };
  workspace.observe({
    opened: showName,
    stored: showName,
  });
  return h(
    "header",
    {},
    h("h1", {}, h("img", { src: "./icon.svg", alt: "", width: 26, height: 26 }), "Turingdeck"),
    h("div", { class: "naming" }, name, state, backUp),
    fileMenu(actions),
    h("div", { class: "outward" }, themeButton(), iconButton("share", "Share", share, "strong")),
  );
}

/** Returns the header's file buttons. On a phone they are hidden behind one menu button. */
function fileMenu(actions: Record<string, () => unknown>): HTMLElement {
  return foldingMenu(
    h("nav", { "aria-label": "Files" }),
    iconButton("menu", "Menu", () => {}, "bare quiet menu"),
    Object.entries(actions).map(([label, action]) => button(label, action, "quiet")),
  );
}

function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  dataset.theme = readSetting("theme") ?? "";
  return iconButton(
    "theme",
    "Switch between light and dark",
    () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const next = (dataset.theme || system) === "dark" ? "light" : "dark";
      // If the new theme matches the system's, the setting is cleared, so that the page follows the system again.
      dataset.theme = next === system ? "" : next;
      writeSetting("theme", dataset.theme);
    },
    "bare quiet",
  );
}
