import type { Connection } from "../client/connection.js";
import { previewLink } from "../client/link-preview.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import baseStyles from "../views/base.css?inline";
import deckStyles from "../views/deck.css?inline";
import { h, prefersReducedMotion, sentence } from "../views/dom.js";
import { LatestTask } from "../worker/latest-task.js";
import { connectionFor } from "./connections.js";
import { pictureSheet } from "./picture-frame.js";
import type { Placeholder } from "./placeholder.js";
import { readWork, viewsOf } from "./settings.js";
import { themeAround, watchTheme } from "./theme.js";
import widgetStyles from "./widget.css?inline";
import { WidgetBody } from "./widget-body.js";

// One style sheet serves every widget on the page.
const sheet = new CSSStyleSheet();
sheet.replaceSync(widgetStyles + baseStyles + deckStyles);

/** Carries out the attributes and methods of a <turing-deck>, once the element has been seen. */
export class Widget {
  readonly #host: HTMLElement;
  readonly #probe = h("span", { hidden: true });
  readonly #lifetime = new AbortController();
  readonly #reading = new LatestTask();
  #body: WidgetBody;
  /** The action to run when the widget next comes into view, such as resuming a paused run. */
  #resume: (() => unknown) | undefined;

  /** Replaces the placeholder with a widget. It waits for the machine to load, since that decides the widget's parts. */
  static async mount(host: HTMLElement, root: ShadowRoot, placeholder: Placeholder): Promise<Widget> {
    const language = host.getAttribute("language") || (await previewLink(host.getAttribute("link") ?? ""))?.language;
    const widget = new Widget(host, connectionFor(language, viewsOf(host)));
    await widget.#read();
    const footprint = placeholder.footprint();
    const boundary = h(
      "div",
      { class: footprint ? "boundary fitted" : "boundary" },
      widget.#body.element,
      widget.#probe,
    );
    if (footprint) {
      boundary.style.margin = footprint.margin;
      boundary.style.setProperty("--height", footprint.height);
    }
    if (!root.adoptedStyleSheets.includes(sheet))
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet, pictureSheet];
    root.replaceChildren(boundary);
    widget.#applyTheme();
    watchTheme(() => widget.#applyTheme(), widget.#lifetime.signal);
    if (host.hasAttribute("autoplay") && !host.hasAttribute("compact") && !prefersReducedMotion())
      widget.#resume = () => widget.play();
    return widget;
  }

  private constructor(host: HTMLElement, connection: Connection) {
    this.#host = host;
    this.#body = new WidgetBody(host, connection);
  }

  get machine(): RemoteMachine {
    return this.#body.deck.machine;
  }

  focus(): void {
    this.#body.deck.controls.focus();
  }

  play(): Promise<void> {
    return this.#body.deck.controls.play();
  }

  async goTo(step: string): Promise<void> {
    await this.machine.goTo(await this.#body.connection.call("parseCount", step));
  }

  setSeen(isSeen: boolean): void {
    const continuation = this.#continuation(this.machine);
    if (isSeen) {
      this.#resume?.();
      this.#resume = undefined;
    } else if (continuation) {
      this.#resume = continuation;
      this.machine.pause();
    }
  }

  attributeChanged(name: string): void {
    const value = this.#host.getAttribute(name);
    if (name === "link") this.#read();
    else if (name === "language") this.#read({ keepsEdits: true });
    else if (name === "input") this.#body.change({ input: value });
    else if (name === "config" || name === "start") this.#body.change({ [name]: value ?? "" });
    else if (name === "one-way") this.#body.change({ oneWay: value !== null });
    else if (name === "nondeterministic") this.#body.change({ nondeterministic: value !== null });
    else if (name === "speed") this.#body.deck.controls.setSpeed(value ?? "");
    else if (name === "theme") this.#applyTheme();
    else this.#applyViewAttributes();
  }

  free(): void {
    this.#lifetime.abort();
    this.#reading.cancel();
    this.machine.free();
  }

  /** Opens the program that the element asks for. With `keepsEdits`, only the language is taken from the element. */
  async #read({ keepsEdits = false } = {}): Promise<void> {
    const signal = this.#reading.start();
    try {
      const asked = await readWork(this.#host, this.#body.connection);
      if (signal.aborted) return;
      const [{ language }, edited] = [asked.work, keepsEdits && this.#body.work];
      this.#switchBuildIfNeeded(language);
      await this.#body.open(edited ? { ...asked, work: { ...edited, language }, step: 0n } : asked);
    } catch (error) {
      if (!signal.aborted) this.#body.showFault(sentence((error as Error).message));
    }
  }

  /** If the space-time view is added to a widget that lacks the full build, a new machine is started at the same step. */
  #applyViewAttributes(): void {
    const { work, name, deck } = this.#body;
    if (!this.#switchBuildIfNeeded(work?.language)) this.#body.applyViewAttributes();
    else if (!work) this.#read();
    else {
      this.#body.open({ work, name, step: deck.machine.frame?.steps ?? 0n });
      this.#continuation(deck.machine)?.();
    }
  }

  /** Replaces the body with an empty one if the language or the views need another build. Returns whether it did. */
  #switchBuildIfNeeded(language: string | undefined): boolean {
    const old = this.#body;
    if (old.connection.build === "full") return false;
    const connection = connectionFor(language, viewsOf(this.#host));
    if (connection === old.connection) return false;
    old.deck.machine.free();
    this.#body = new WidgetBody(this.#host, connection);
    old.element.replaceWith(this.#body.element);
    this.#applyTheme();
    return true;
  }

  /**
   * Returns a function that starts this widget in the same mode as the given machine (Run, or Run to end), or
   * `undefined` if that machine is in neither.
   */
  #continuation({ frame }: RemoteMachine): (() => Promise<void>) | undefined {
    if (frame?.activity === "finishing") return () => this.machine.finish();
    return frame?.activity === "playing" ? () => this.play() : undefined;
  }

  #applyTheme(): void {
    const asked = this.#host.getAttribute("theme");
    this.#body.element.dataset.theme =
      asked === "light" || asked === "dark" ? asked : themeAround(this.#host, this.#probe);
  }
}
