import type { Connection } from "../../client/connection.js";
import { button } from "../../views/buttons.js";
import { type GraphSource, runningMachine } from "../../views/diagram/source.js";
import type { DiagramView } from "../../views/diagram/view.js";
import { setText } from "../../views/dom.js";
import type { MachineEditor } from "../building/machine-editor.js";
import type { Workspace } from "../workspace.js";
import { areInsideBlocks, blocksOf, writtenMachine } from "./sources.js";

/** Chooses which graph the view draws: the machine as written, or, at a button's press, the inside of its blocks. */
export class BlockSwitch {
  readonly element = button("Open blocks", () => this.#setOpen(!this.#isOpen));
  readonly #view: DiagramView;
  readonly #workspace: Workspace;
  readonly #sources: { closed: GraphSource; open: GraphSource };
  #isOpen = false;
  #isNewDocument = true;

  constructor(view: DiagramView, workspace: Workspace, connection: Connection, editor: MachineEditor) {
    this.#view = view;
    this.#workspace = workspace;
    this.#sources = { closed: writtenMachine(connection, editor), open: runningMachine(connection) };
    this.#setOpen(false);
    this.element.hidden = true;
    // The view follows the text by itself, but the graph also depends on the chosen run and on the drafts.
    let drawnFor = "";
    editor.addEventListener("change", () => {
      const wanted = JSON.stringify([editor.run, editor.drafts.states]);
      if (wanted !== drawnFor) this.#setOpen(this.#isOpen);
      drawnFor = wanted;
    });
    workspace.observe({
      opened: () => {
        this.#isNewDocument = true;
        this.#setOpen(false);
      },
      changed: ({ language }) => language && this.#setOpen(false),
    });
  }

  /** Call this whenever the view's drawing has been replaced or removed. */
  drawn(): void {
    const graph = this.#view.drawing?.graph;
    this.element.hidden = !this.#isOpen && blocksOf(graph).length === 0;
    if (!graph || !this.#isNewDocument) return;
    this.#isNewDocument = false;
    // A document opens on the picture in which its states were placed.
    if (areInsideBlocks(graph, this.#workspace.work.positions)) this.#setOpen(true);
  }

  #setOpen(isOpen: boolean): void {
    const isOtherPicture = isOpen !== this.#isOpen;
    this.#isOpen = isOpen;
    setText(this.element, isOpen ? "Close blocks" : "Open blocks");
    this.#view.setSource(isOpen ? this.#sources.open : this.#sources.closed);
    if (isOtherPicture) this.#view.camera.setAutomatic(true);
  }
}
