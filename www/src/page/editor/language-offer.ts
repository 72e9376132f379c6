import type { Language } from "../../api/types.js";
import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import { button, iconButton } from "../../views/buttons.js";
import { h, setChildren } from "../../views/dom.js";
import { LANGUAGES } from "../languages.js";
import type { Workspace } from "../workspace.js";

/** Offers to switch when the text is not in the chosen language. It never switches unasked. */
export class LanguageOffer {
  readonly element = h("div", { class: "offer", hidden: true });
  readonly #workspace: Workspace;
  readonly #connection: Connection;

  constructor(workspace: Workspace, connection: Connection) {
    this.#workspace = workspace;
    this.#connection = connection;
    workspace.observe({ opened: () => this.#hide(), changed: ({ language }) => language && this.#hide() });
  }

  async afterPaste(): Promise<void> {
    const candidates = await this.#candidates();
    const others = candidates.filter((language) => language !== this.#workspace.work.language);
    if (others.length === 0) this.#hide();
    else if (others.length === candidates.length) this.#show(`This looks like ${names(others)}.`, others);
    else this.#show(`This could also be ${names(others)}.`, others);
  }

  async whenUnclear(): Promise<void> {
    const candidates = await this.#candidates();
    const doubt = candidates.length > 0 ? `It may be ${names(candidates)}.` : "Choose it above.";
    this.#show(`Cannot tell which language this is. ${doubt}`, candidates);
  }

  async #candidates(): Promise<Language[]> {
    return (
      (await this.#connection.call("detect", this.#workspace.work.source).catch(ignoreUnanswered))?.candidates ?? []
    );
  }

  #show(message: string, languages: Language[]): void {
    const choices = languages.map((language) =>
      button(`Switch to ${LANGUAGES[language].name}`, () => this.#workspace.change({ language }), "strong"),
    );
    setChildren(this.element, [
      h("p", { role: "alert" }, message),
      ...choices,
      iconButton("close", "Dismiss", () => this.#hide(), "bare quiet"),
    ]);
    this.element.hidden = false;
  }

  #hide(): void {
    this.element.hidden = true;
  }
}

function names(languages: Language[]): string {
  return languages.map((language) => LANGUAGES[language].name).join(" or ");
}
