import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button } from "../views/buttons.js";
import { h } from "../views/dom.js";
import { SpacetimeView } from "../views/spacetime.js";
import { downloadPng } from "../views/transfer.js";
import type { Panel } from "./tabs.js";
import type { Workspace } from "./workspace.js";

const SAVED_PIXELS = 1024;

/** The space-time diagram, with its tools. */
export function spacetimePanel(workspace: Workspace, connection: Connection, machine: RemoteMachine): Panel {
  const view = new SpacetimeView(connection, machine);
  const save = button("Save as PNG", () => view.picture && savePng(workspace.name, view.picture));
  view.onDrawn = () => {
    save.disabled = !view.picture;
  };
  return {
    element: h("div", { class: "panel" }, view.element, h("div", { class: "tools" }, view.legend, save)),
    setVisible: (isVisible) => view.setVisible(isVisible),
  };
}

function savePng(name: string, picture: HTMLCanvasElement): void {
  const scale = Math.max(1, Math.floor(SAVED_PIXELS / Math.max(picture.width, picture.height)));
  const copy = h("canvas", { width: picture.width * scale, height: picture.height * scale });
  const pen = copy.getContext("2d");
  if (!pen) return;
  Object.assign(pen, { imageSmoothingEnabled: false, fillStyle: "white" });
  pen.fillRect(0, 0, copy.width, copy.height);
  pen.drawImage(picture, 0, 0, copy.width, copy.height);
  downloadPng(name, copy);
}
