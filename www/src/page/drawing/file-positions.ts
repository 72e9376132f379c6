import type { Connection } from "../../client/connection.js";
import { layOut, positionsIn } from "../../views/diagram/layout.js";
import type { DiagramView } from "../../views/diagram/view.js";
import type { Position } from "../../worker/position.js";
import { programTextOf } from "../../worker/program-text.js";
import type { Work } from "../../worker/protocol.js";
import type { MachineEditor } from "../building/machine-editor.js";
import { writtenMachine } from "./sources.js";

/** Carries the diagram's positions into JFLAP files, so that JFLAP shows a machine as the playground does. */
export class FilePositions {
  readonly #connection: Connection;
  readonly #view: DiagramView;
  readonly #editor: MachineEditor;

  constructor(connection: Connection, view: DiagramView, editor: MachineEditor) {
    this.#connection = connection;
    this.#view = view;
    this.#editor = editor;
  }

  /** Returns where the diagram puts each state of the open document, whether or not its tab is showing. */
  onScreen(work: Work): Promise<Position[]> {
    return this.#drawn(work, this.#editor).catch(() => work.positions);
  }

  /**
   * Returns `work`, with the positions of its diagram in its text if it is a JFLAP file. Any failure leaves the text as
   * it is, since a file must be saved even if its XML has an error or the worker has stopped.
   */
  async placed(work: Work): Promise<Work> {
    if (work.language !== "jflap" || work.source.trim() === "") return work;
    try {
      const source = await this.#connection.call("placeStates", programTextOf(work), await this.#drawn(work));
      return { ...work, source };
    } catch {
      return work;
    }
  }

  /** If the machine is too large to draw, this returns the positions that the document holds. */
  async #drawn(work: Work, editor?: MachineEditor): Promise<Position[]> {
    const source = writtenMachine(this.#connection, editor);
    const graph = await source.graphOf(work);
    if (!graph?.nodes.length) return work.positions;
    const pinned = source.positionsFor(graph, work.positions);
    const layout = await layOut(this.#connection, graph, pinned, this.#view.isUpright);
    return layout ? positionsIn(graph, layout) : work.positions;
  }
}
