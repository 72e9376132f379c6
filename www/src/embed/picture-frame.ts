import type { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { h, setChildren } from "../views/dom.js";
import { fadeWhileOutdated } from "../views/outdated.js";
import type { Position } from "../worker/position.js";
import type { Range } from "../worker/protocol.js";
import type { Picture, PictureName } from "./pictures.js";

/** The style sheet of the diagram and space-time views. It is empty until one of those views first loads. */
export const pictureSheet = new CSSStyleSheet();

/**
 * The box in which a widget shows the diagram or the space-time view. It has its full size before the view is
 * downloaded, so that the page does not shift when the view appears.
 */
export class PictureFrame {
  readonly element = h("div", { class: "picture-frame", hidden: true });
  readonly #load: () => Promise<Picture>;
  #view: Promise<Picture | undefined> | undefined;

  #positions: Position[] = [];

  constructor(name: PictureName, connection: Connection, machine: RemoteMachine, visit: (range: Range) => void) {
    fadeWhileOutdated(machine, this.element);
    this.#load = async () => {
      const { STYLES, draw } = await import("./pictures.js");
      pictureSheet.replaceSync(STYLES);
      const { parts, view } = draw(name, connection, machine, visit);
      setChildren(this.element, parts);
      view.setPositions?.(this.#positions);
      return view;
    };
  }

  setVisible(isVisible: boolean): void {
    this.element.hidden = !isVisible;
    if (isVisible) this.#view ??= this.#load().catch(() => this.#showLoadFailure());
    this.#view?.then((view) => view?.setVisible(isVisible));
  }

  setPositions(positions: Position[]): void {
    this.#positions = positions;
    this.#view?.then((view) => view?.setPositions?.(positions));
  }

  #showLoadFailure(): undefined {
    setChildren(this.element, [
      h("p", { class: "about" }, "This view could not load. Check the connection, then reload."),
    ]);
  }
}
