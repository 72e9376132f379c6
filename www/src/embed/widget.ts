import { coalesce } from "../client/coalesce.js";
import { Connection } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import baseStyles from "../views/base.css?inline";
import deckStyles from "../views/deck.css?inline";
import { Deck } from "../views/deck.js";
import { h, prefersStillness, sentence, setText } from "../views/dom.js";
import { LANGUAGES } from "../views/languages.js";
// Inline, since a worker cannot start from another origin's address.
import CoreWorker from "../worker/main.ts?worker&inline";
import type { Frame, Loaded, Work } from "../worker/protocol.js";
import type { Progress } from "./element.js";
import { PictureFrame, pictureSheet } from "./picture-frame.js";
import type { Placeholder } from "./placeholder.js";
import { playgroundOf, readWork } from "./settings.js";
import { SmallEditor } from "./small-editor.js";
import { themeAround, watchTheme } from "./theme.js";
import widgetStyles from "./widget.css?inline";

// One worker, one wasm and one style sheet serve every widget on the page.
const connection = new Connection(() => new CoreWorker(), { isThrifty: true });
const sheet = new CSSStyleSheet();
sheet.replaceSync(widgetStyles + baseStyles + deckStyles);

/** What a <turing-deck> shows once it has been seen. */
export class Widget {
  readonly machine: RemoteMachine;
  readonly #host: HTMLElement;
  readonly #deck = new Deck(connection, (change) => this.#change(change));
  readonly #editor = new SmallEditor((source) => this.#change({ source }));
  readonly #language = h("span", { class: "aside" });
  readonly #open = h("a", { target: "_blank", rel: "noopener", hidden: true }, "Open in playground");
  readonly #views: Record<string, HTMLElement>;
  readonly #pictures = new Map(
    (["diagram", "spacetime"] as const).map((name) => [
      name,
      new PictureFrame(name, connection, this.#deck.machine, (range) => this.#editor.light(range, true)),
    ]),
  );
  readonly #frame: HTMLElement;
  readonly #probe = h("span", { hidden: true });
  readonly #life = new AbortController();
  #work: Work | undefined;
  #name = "";
  #last: Frame | undefined;
  #readings = 0;
  /** What to do on coming into view. */
  #resume: (() => unknown) | undefined;

  /** It shows once the machine is loaded, since that decides which parts it has. */
  static async mount(host: HTMLElement, root: ShadowRoot, placeholder: Placeholder): Promise<Widget> {
    const widget = new Widget(host);
    await widget.#read();
    const footprint = placeholder.footprint();
    const boundary = h("div", { class: footprint ? "boundary fitted" : "boundary" }, widget.#frame, widget.#probe);
    if (footprint) {
      boundary.style.margin = footprint.margin;
      boundary.style.setProperty("--height", footprint.height);
    }
    if (!root.adoptedStyleSheets.includes(sheet))
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet, pictureSheet];
    root.replaceChildren(boundary);
    widget.#applyTheme();
    watchTheme(() => widget.#applyTheme(), widget.#life.signal);
    if (host.hasAttribute("autoplay") && !host.hasAttribute("compact") && !prefersStillness())
      widget.#resume = () => widget.play();
    return widget;
  }

  private constructor(host: HTMLElement) {
    const { machine, input, stage, controls, outcome, output } = this.#deck;
    output.showsStart = true;
    this.machine = machine;
    this.#host = host;
    this.#views = {
      program: this.#editor.element,
      input: input.element,
      tape: stage.element,
      controls: controls.element,
      output: output.element,
    };
    const parts = [
      this.#editor.element,
      input.element,
      stage.element,
      controls.element,
      outcome.status,
      output.element,
      ...[...this.#pictures.values()].map(({ element }) => element),
      h("div", { class: "foot" }, this.#language, this.#open),
    ];
    this.#frame = h(
      "div",
      { class: "turingdeck deck", role: "group", "aria-label": "Turing machine", lang: "en" },
      ...parts,
    );
    controls.takeKeysFrom(this.#frame);
    machine.addWatcher({
      loaded: (loaded) => this.#loaded(loaded),
      show: (frame) => this.#show(frame),
      trouble: (message) => this.#emit("fault", { message }),
    });
    this.#applyLook();
  }

  focus(): void {
    this.#deck.controls.focus();
  }

  play(): Promise<void> {
    return this.#deck.controls.play();
  }

  async goTo(step: string): Promise<void> {
    await this.machine.goTo(await connection.call("parseCount", step));
  }

  setSeen(isSeen: boolean): void {
    const activity = this.machine.frame?.activity;
    if (isSeen) {
      this.#resume?.();
      this.#resume = undefined;
    } else if (activity === "playing" || activity === "racing") {
      this.#resume = activity === "racing" ? () => this.machine.finish() : () => this.play();
      this.machine.pause();
    }
  }

  attributeChanged(name: string): void {
    const value = this.#host.getAttribute(name);
    if (name === "link") this.#read();
    else if (name === "language") this.#read(this.#work);
    else if (name === "input") this.#change({ input: value });
    else if (name === "config" || name === "start") this.#change({ [name]: value ?? "" });
    else if (name === "one-way") this.#change({ oneWay: value !== null });
    else if (name === "nondeterministic") this.#change({ nondeterministic: value !== null });
    else if (name === "speed") this.#deck.controls.setSpeed(value ?? "");
    else this.#applyLook();
  }

  free(): void {
    this.#life.abort();
    this.machine.free();
  }

  /** `edited` is what the reader has, where that is to stay. */
  async #read(edited?: Work): Promise<void> {
    const reading = ++this.#readings;
    try {
      const asked = await readWork(this.#host, connection);
      if (reading !== this.#readings) return;
      const { work, step } = edited ? { work: { ...edited, language: asked.work.language }, step: 0n } : asked;
      this.#editor.text = work.source.replace(/^\ufeff/, "");
      this.#work = work;
      this.#name = asked.name;
      this.#pictures.get("diagram")?.setPositions(work.positions);
      this.#deck.controls.speed.set(work.speed);
      setText(this.#language, LANGUAGES[work.language].name);
      const loading = this.#change({ source: this.#editor.text });
      this.machine.setBreakpoints(work.breakpoints);
      if (step) this.machine.goTo(step);
      await loading;
    } catch (error) {
      if (reading !== this.#readings) return;
      const message = sentence((error as Error).message);
      if (!this.#work) this.#editor.text = this.#host.textContent;
      this.#deck.outcome.cannotRun(message);
      this.#deck.output.trouble();
      this.#emit("fault", { message });
    }
  }

  async #change(change: Partial<Work>): Promise<void> {
    if (!this.#work) return;
    this.#work = { ...this.#work, ...change };
    this.#refresh();
    if (!("speed" in change)) await this.#deck.load(this.#work);
  }

  readonly #refresh = coalesce(async () => {
    const [work, playground] = [this.#work, playgroundOf(this.#host)];
    if (!work) return;
    const [tokens, fragment] = await Promise.all([
      connection.call("highlight", work),
      connection.call("encodeLink", work, 0n, this.#name),
    ]);
    if (work.source === this.#editor.text) this.#editor.colour(tokens);
    this.#open.hidden = !playground;
    if (playground) this.#open.href = new URL(`#${fragment}`, playground).href;
  });

  #applyLook(): void {
    const host = this.#host;
    const wanted = host.getAttribute("views")?.split(/[\s,]+/);
    for (const [name, view] of Object.entries(this.#views))
      view.hidden = wanted !== undefined && !wanted.includes(name);
    for (const [name, picture] of this.#pictures) picture.setVisible(wanted?.includes(name) ?? false);
    this.#applyTheme();
    this.#editor.readOnly = this.#deck.input.readOnly = host.hasAttribute("readonly");
    this.#refresh();
  }

  #applyTheme(): void {
    const asked = this.#host.getAttribute("theme");
    this.#frame.dataset.theme = asked === "light" || asked === "dark" ? asked : themeAround(this.#host, this.#probe);
  }

  #loaded({ layout, diagnostics }: Loaded): void {
    if (layout) this.#frame.dataset.tape = layout.tape;
    this.#last = undefined;
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) this.#emit("fault", { message: error.message });
  }

  #show(frame: Frame): void {
    const [last, { status, steps, stateName, output, accepted, rule, activity }] = [this.#last, frame];
    this.#last = frame;
    this.#editor.light(activity === "racing" ? undefined : rule?.range, steps > 0n);
    const progress: Progress = {
      status,
      steps: String(steps),
      state: stateName,
      ...(output !== undefined && { output }),
      ...(accepted !== undefined && { accepted }),
    };
    if (!last) this.#emit("ready", progress);
    else if (steps !== last.steps) this.#emit("step", progress);
    if (status !== "running" && status !== last?.status) this.#emit("end", progress);
  }

  #emit(name: "ready" | "step" | "end" | "fault", detail: Progress | { message: string }): void {
    this.#host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  }
}
