// The diagram and space-time views of a widget. This module is downloaded only when a widget first shows one of them.
import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import diagramStyles from "../views/diagram/diagram.css?inline";
import { DiagramView } from "../views/diagram/view.js";
import spacetimeStyles from "../views/spacetime/spacetime.css?inline";
import { SpacetimeView } from "../views/spacetime/view.js";
import type { Position } from "../worker/position.js";
import type { Range } from "../worker/protocol.js";

export const STYLES = diagramStyles + spacetimeStyles;

export type PictureName = "diagram" | "spacetime";

export interface Picture {
  setVisible(isVisible: boolean): void;
  setPositions?(positions: Position[]): void;
}

export function draw(
  name: PictureName,
  connection: Connection,
  machine: RemoteMachine,
  visit: (range: Range) => void,
): { parts: HTMLElement[]; view: Picture } {
  if (name === "diagram") {
    const view = new DiagramView(connection, machine, visit);
    return { parts: [view.element], view };
  }
  const view = new SpacetimeView(connection, machine);
  return { parts: [view.element, view.legend], view };
}
