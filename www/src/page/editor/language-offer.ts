import type { Language } from "../../api/types.js";
import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import { button, iconButton } from "../../views/buttons.js";
import { h, setChildren } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import type { Workspace } from "../workspace.js";

/** Offers to switch when the text is not in the chosen language. It never switches unasked. */
export class LanguageOffer {
  readonly element = h("div", { class: "offer", hidden: true });
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  #offered: Language | undefined;

  constructor(workspace: Workspace, connection: Connection) {
    this.#workspace = workspace;
    this.#connection = connection;
    workspace.observe({ opened: () => this.#hide(), changed: ({ language }) => language && this.#hide() });
  }

  async afterPaste(): Promise<void> {
    const { candidates = [] } = (await this.#detect()) ?? {};
    const others = candidates.filter((language) => language !== this.#workspace.work.language);
    if (others.length === 0) this.#hide();
    else if (others.length === candidates.length) this.#show(`This looks like ${names(others)}.`, others);
    else this.#show(`This could also be ${names(others)}.`, others);
  }

  /** Typed text gets an offer only where it is plainly another language, and only once. */
  async afterErrors(): Promise<void> {
    const { language } = (await this.#detect()) ?? {};
    if (!language || language === this.#workspace.work.language || language === this.#offered) return;
    this.#show(`This looks like ${names([language])}.`, [language]);
  }

  async whenUnclear(): Promise<void> {
    const { candidates = [] } = (await this.#detect()) ?? {};
    const doubt = candidates.length > 0 ? `It may be ${names(candidates)}.` : "Choose it above.";
    this.#show(`Cannot tell which language this is. ${doubt}`, candidates);
  }

  #detect(): Promise<{ language: Language | undefined; candidates: Language[] } | undefined> {
    return this.#connection.call("detect", this.#workspace.work.source).catch(ignoreUnanswered);
  }

  #show(message: string, languages: Language[]): void {
    const choices = languages.map((language) =>
      button(`Switch to ${LANGUAGES[language].name}`, () => this.#workspace.changeLanguage(language), "strong"),
    );
    setChildren(this.element, [
      h("p", { role: "alert" }, message),
      ...choices,
      iconButton("close", "Dismiss", () => this.#hide(), "bare quiet"),
    ]);
    this.element.hidden = false;
    this.#offered = languages[0];
  }

  #hide(): void {
    this.element.hidden = true;
  }
}

function names(languages: Language[]): string {
  return languages.map((language) => LANGUAGES[language].name).join(" or ");
}
