import type { DiagramFormat } from "../api/types.js";
import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { button, iconButton } from "../views/buttons.js";
import { type Drawing, toSvgFile } from "../views/diagram/drawing.js";
import { DiagramView } from "../views/diagram/view.js";
import { h } from "../views/dom.js";
import { hasProgramErrors } from "../views/problems.js";
import { download, downloadPng } from "../views/transfer.js";
import type { Position } from "../worker/position.js";
import type { Range } from "../worker/protocol.js";
import { historyButtons } from "./building/history-buttons.js";
import type { MachineEditor } from "./building/machine-editor.js";
import { BlockSwitch } from "./drawing/block-switch.js";
import { DiagramEditor } from "./drawing/diagram-editor.js";
import { FilePositions } from "./drawing/file-positions.js";
import { blocksOf } from "./drawing/sources.js";
import { notifyRefusal } from "./notices.js";
import type { Panel } from "./tabs.js";
import type { Undo } from "./undo.js";
import type { Workspace } from "./workspace.js";

/**
 * A PNG is enlarged by `scale` to be sharp in print, but kept to `longestSide` pixels, which every browser's canvas
 * holds.
 */
const PNG = { scale: 3, longestSide: 4000 };

/**
 * An automatic layout of more pixels than this would be unreadable on paper, so the TikZ export uses a grid instead.
 */
const LONGEST_PRINTED = 1800;

/** The ways from a part of the diagram to its text. */
export interface TextLinks {
  /** Marks the range in the editor, but leaves the focus in the diagram. */
  show(range: Range): void;
  /** Selects the range, and moves the focus to the editor. */
  visit(range: Range): void;
}

/** Builds the Diagram tab: the state diagram, on which the machine can be edited, and the buttons that tidy, zoom and save it. */
export function diagramPanel(
  workspace: Workspace,
  undo: Undo,
  connection: Connection,
  machine: RemoteMachine,
  editor: MachineEditor,
  text: TextLinks,
): Panel & { filePositions: FilePositions } {
  const view = new DiagramView(connection, machine, text.show);
  const blocks = new BlockSwitch(view, workspace, connection, editor);
  const diagramEditor = new DiagramEditor(view, editor, text.visit);
  view.element.prepend(
    h("div", { class: "drawing-tools" }, diagramEditor.addButton, ...historyButtons(undo), blocks.element),
  );
  view.element.append(diagramEditor.note);
  const exportedPositions = (): Position[] => {
    const [{ drawing }, { positions }] = [view, workspace.work];
    // DOT and TikZ show the inside of blocks, for which a picture with closed blocks has no positions.
    if (blocksOf(drawing?.graph).length > 0) return [];
    const isPrintable = drawing && Math.max(drawing.bounds.width, drawing.bounds.height) <= LONGEST_PRINTED;
    return drawing && (isPrintable || positions.length > 0) ? drawing.positions : positions;
  };
  const saveAs = async (format: DiagramFormat, extension: string): Promise<void> => {
    try {
      download(
        `${workspace.name}.${extension}`,
        await connection.call("diagram", workspace.work, format, exportedPositions()),
      );
    } catch (error) {
      notifyRefusal(error);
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
  const savePng = button("PNG", () => view.drawing && saveAsPng(workspace.name, view.drawing), "quiet");
  const tidyUp = () => view.tidied().then((positions) => undo.act({ positions }), notifyRefusal);
  const tidy = button("Tidy", tidyUp, "quiet");
  tidy.title = "Lay the states out again";
  const saves = [saveSvg, savePng, ...saveTexts];
  for (const save of saves) save.setAttribute("aria-label", `Save as ${save.textContent}`);
  const zoom = [
    iconButton("plus", "Zoom diagram in", () => view.camera.zoom(1.4), "bare quiet"),
    iconButton("minus", "Zoom diagram out", () => view.camera.zoom(1 / 1.4), "bare quiet"),
    iconButton("fit", "Fit diagram", () => view.camera.fitAll(), "bare quiet"),
  ];
  view.onDrawn = () => {
    saveSvg.disabled = savePng.disabled = tidy.disabled = !view.drawing;
    blocks.drawn();
    diagramEditor.drawn();
  };
  view.onMoved = (positions) => undo.act({ positions });
  workspace.observe({
    opened: ({ work }) => {
      view.clear();
      view.setPositions(work.positions);
    },
    changed: ({ positions }) => positions && view.setPositions(positions),
  });
  machine.addWatcher({
    loaded: ({ diagnostics }) => {
      for (const save of saveTexts) save.disabled = hasProgramErrors(diagnostics);
    },
  });
  const tools = h("div", { class: "tools raised" }, tidy, ...zoom, h("span", { class: "aside" }, "Save as"), ...saves);
  return {
    element: h("div", { class: "panel" }, view.element, tools),
    setVisible: (isVisible) => view.setVisible(isVisible),
    filePositions: new FilePositions(connection, view, editor),
  };
}

async function saveAsPng(name: string, drawing: Drawing): Promise<void> {
  const image = h("img", { src: URL.createObjectURL(new Blob([toSvgFile(drawing)], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG.scale, PNG.longestSide / Math.max(image.width, image.height));
  const canvas = h("canvas", { width: Math.round(image.width * scale), height: Math.round(image.height * scale) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  downloadPng(name, canvas);
}
