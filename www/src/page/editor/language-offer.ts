import type { Language } from "../../api/types.js";
import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import { button, iconButton } from "../../views/buttons.js";
import { h, setChildren } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import { isSameProgram, programTextOf } from "../../worker/program-text.js";
import type { Work } from "../../worker/protocol.js";
import type { Workspace } from "../workspace.js";

/**
 * A banner that offers to switch to the language that the text seems to be in, or to convert a format that is hard to
 * edit.
 */
export class LanguageOffer {
  readonly element = h("div", { class: "offer", hidden: true });
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #convert: () => void;
  #offered: Language | undefined;

  constructor(workspace: Workspace, connection: Connection, convert: () => void) {
    this.#convert = convert;
    this.#workspace = workspace;
    this.#connection = connection;
    workspace.observe({ opened: () => this.#reset(), changed: ({ language }) => language && this.#reset() });
  }

  /**
   * Detects the language after a paste, and switches to it or offers it. It switches only if `replacesAll` says that the
   * paste replaced all the text, since no earlier text is then affected.
   */
  async afterPaste(replacesAll: boolean): Promise<void> {
    const { work } = this.#workspace;
    const { language, candidates = [] } = (await this.#detect()) ?? {};
    const isOther = language !== undefined && language !== work.language;
    const shouldSwitch = replacesAll && isOther && !(await this.#hasNoProblems(work));
    if (!isSameProgram(work, this.#workspace.work)) return;
    if (shouldSwitch) return this.#switch(language);
    const others = candidates.filter((language) => language !== this.#workspace.work.language);
    if (others.length === 0) this.#reset();
    else if (others.length === candidates.length) this.#show(`This looks like ${names(others)}.`, others);
    else this.#show(`This could also be ${names(others)}.`, others);
  }

  /**
   * Offers another language when typed text has errors and is clearly in that language. The same offer is not repeated.
   */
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

  /**
   * Returns whether the text has no errors or warnings in the chosen language. If so, that language is kept even when
   * another is detected.
   */
  async #hasNoProblems(work: Work): Promise<boolean> {
    const analysis = await this.#connection.call("analyse", work).catch(ignoreUnanswered);
    return analysis?.diagnostics.length === 0;
  }

  #switch(language: Language): void {
    const { source, ...before } = programTextOf(this.#workspace.work);
    this.#workspace.changeLanguage(language);
    this.#offered = language;
    if (LANGUAGES[language].editAs) return;
    const back = button(`Back to ${names([before.language])}`, () => this.#workspace.change(before));
    this.#display(`Switched to ${names([language])}.`, [back], "status");
  }

  /**
   * Hides the banner, or offers a conversion if the language is a drawing tool's format, which is hard to edit by hand.
   */
  #reset(): void {
    const { language, source } = this.#workspace.work;
    if (LANGUAGES[language].editAs && source)
      this.#display(
        "Edit it in the diagram or the table.",
        [button("Convert to text…", this.#convert, "strong")],
        "status",
      );
    else this.#hide();
  }

  #detect(): Promise<{ language: Language | undefined; candidates: Language[] } | undefined> {
    return this.#connection.call("detect", this.#workspace.work.source).catch(ignoreUnanswered);
  }

  #show(message: string, languages: Language[]): void {
    const choices = languages.map((language) =>
      button(`Switch to ${LANGUAGES[language].name}`, () => this.#workspace.changeLanguage(language), "strong"),
    );
    this.#display(message, choices, "alert");
    this.#offered = languages[0];
  }

  #display(message: string, choices: HTMLElement[], role: "alert" | "status"): void {
    setChildren(this.element, [
      h("p", { role }, message),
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
