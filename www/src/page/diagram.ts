import type { DiagramFormat } from "../api/types.js";
import { type Connection, Unanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button, iconButton } from "../views/buttons.js";
import { toSvgFile } from "../views/diagram/drawing.js";
import { DiagramView } from "../views/diagram/view.js";
import { h, sentence } from "../views/dom.js";
import { hasProgramErrors } from "../views/problems.js";
import { download } from "../views/transfer.js";
import type { Range } from "../worker/protocol.js";
import { notify } from "./notices.js";
import type { Panel } from "./tabs.js";
import type { Workspace } from "./workspace.js";

/** The state diagram, with its tools. */
export function diagramPanel(
  workspace: Workspace,
  connection: Connection,
  machine: RemoteMachine,
  visit: (range: Range) => void,
): Panel {
  const view = new DiagramView(connection, machine, visit);
  const saveAs = async (format: DiagramFormat, extension: string): Promise<void> => {
    try {
      download(`${workspace.name}.${extension}`, await connection.call("diagram", workspace.work, format));
    } catch (error) {
      if (!(error instanceof Unanswered)) notify("error", sentence((error as Error).message));
    }
  };
  const saveSvg = button(
    "SVG",
    () => view.drawing && download(`${workspace.name}.svg`, toSvgFile(view.drawing), "image/svg+xml"),
    "quiet",
  );
  const saveTexts = [
    button("DOT", () => saveAs("dot", "dot"), "quiet"),
    button("TikZ", () => saveAs("tikz", "tex"), "quiet"),
  ];
  const saves = [saveSvg, ...saveTexts];
  for (const save of saves) save.setAttribute("aria-label", `Save as ${save.textContent}`);
  const zoom = [
    iconButton("plus", "Zoom diagram in", () => view.camera.zoom(1.4), "bare quiet"),
    iconButton("minus", "Zoom diagram out", () => view.camera.zoom(1 / 1.4), "bare quiet"),
    iconButton("fit", "Fit diagram", () => view.camera.fitAll(), "bare quiet"),
  ];
  view.onDrawn = () => {
    saveSvg.disabled = !view.drawing;
  };
  workspace.observe({ opened: () => view.clear() });
  machine.addWatcher({
    loaded: ({ diagnostics }) => {
      for (const save of saveTexts) save.disabled = hasProgramErrors(diagnostics);
    },
  });
  const tools = h("div", { class: "tools raised" }, ...zoom, h("span", { class: "aside" }, "Save as"), ...saves);
  return {
    element: h("div", { class: "panel" }, view.element, tools),
    setVisible: (isVisible) => view.setVisible(isVisible),
  };
}
