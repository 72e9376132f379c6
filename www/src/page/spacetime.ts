import { type Connection, ignoreUnanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button, iconButton } from "../views/buttons.js";
import { h, setChildren } from "../views/dom.js";
import { type Colouring, type Drawn, stateColour } from "../views/spacetime/paint.js";
import { SpacetimeView } from "../views/spacetime/view.js";
import { visible } from "../views/symbols.js";
import { downloadPng } from "../views/transfer.js";
import type { Panel } from "./tabs.js";
import type { Workspace } from "./workspace.js";

const ZOOM = 4;
/** The colour key lists at most `mostStates` states, and is left empty for a program with over `mostRules` rules. */
const KEY = { mostStates: 24, mostRules: 5000 };

/** Builds the Space-time tab: the picture, its legend, and the buttons that colour, zoom and save it. */
export function spacetimePanel(workspace: Workspace, connection: Connection, machine: RemoteMachine): Panel {
  const view = new SpacetimeView(connection, machine);
  const colouring: HTMLSelectElement = h(
    "select",
    { "aria-label": "Colour by", onchange: () => view.colourBy(colouring.value as Colouring) },
    h("option", { value: "symbol" }, "By symbol"),
    h("option", { value: "state" }, "By state"),
  );
  const save = button("PNG", () => downloadPng(workspace.name, view.toCanvas()), "quiet");
  save.setAttribute("aria-label", "Save as PNG");
  const tools = [
    colouring,
    iconButton("plus", "Zoom space-time in", () => view.zoom(ZOOM), "bare quiet"),
    iconButton("minus", "Zoom space-time out", () => view.zoom(1 / ZOOM), "bare quiet"),
    iconButton("fit", "Fit the whole run", () => view.fit(), "bare quiet"),
  ];
  const key = h("ul", { class: "key", "aria-label": "Colours of the states", hidden: true });
  view.onDrawn = (drawn) => {
    for (const tool of [...tools, save]) tool.disabled = !drawn;
    key.hidden = drawn?.colouring !== "state";
    if (drawn && !key.hidden) fillKey(key, drawn, workspace, connection).catch(ignoreUnanswered);
  };
  const bar = h("div", { class: "tools raised" }, ...tools, h("span", { class: "aside" }, "Save as"), save);
  return {
    element: h("div", { class: "panel" }, view.element, h("div", { class: "legend" }, view.legend, key), bar),
    setVisible: (isVisible) => view.setVisible(isVisible),
  };
}

/**
 * Fills the colour key. A small machine has all its states listed, so the key holds still; a large one, those in view.
 */
async function fillKey(
  key: HTMLElement,
  { states }: Drawn,
  { work }: Workspace,
  connection: Connection,
): Promise<void> {
  const nodes = (await connection.call("graph", work, KEY.mostRules))?.nodes ?? [];
  const listed = nodes.length > KEY.mostStates ? nodes.filter(({ state }) => states.includes(state)) : nodes;
  const items = listed.slice(0, KEY.mostStates).map(({ state, name }) => {
    const item = h("li", {}, visible(name));
    item.style.setProperty("--colour", stateColour(state));
    return item;
  });
  setChildren(key, items);
}
