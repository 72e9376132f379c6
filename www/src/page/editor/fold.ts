import { button } from "../../views/buttons.js";
import { setText } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import type { Workspace } from "../workspace.js";

/** Folds away the XML of a format that a drawing tool writes, which leaves more room for the diagram. */
export class Fold {
  readonly button = button("", () => this.set(!this.isFolded), "fold");
  readonly #text: HTMLElement;
  readonly #workspace: Workspace;

  constructor(text: HTMLElement, workspace: Workspace) {
    this.#text = text;
    this.#workspace = workspace;
    workspace.observe({
      // The user may already be typing in the preview of a link.
      opened: ({ followsPreview }) => this.set(!(followsPreview && text.matches(":focus-within"))),
      changed: ({ language }) => language && this.set(this.isFolded),
    });
  }

  get isFolded(): boolean {
    return this.#text.hidden === true;
  }

  /** Folds or unfolds the text. In a language that people write by hand, it always stays unfolded. */
  set(isFolded: boolean): void {
    const canFold = LANGUAGES[this.#workspace.work.language].editAs !== undefined;
    this.#text.hidden = isFolded && canFold;
    this.button.hidden = !canFold;
    setText(this.button, this.isFolded ? "Show XML" : "Hide XML");
  }
}
