import { coalesce } from "../client/coalesce.js";
import type { Connection } from "../client/connection.js";
import { Deck } from "../views/deck.js";
import { h, setText } from "../views/dom.js";
import { LANGUAGES } from "../views/languages.js";
import type { Frame, Loaded, Work } from "../worker/protocol.js";
import type { Progress } from "./element.js";
import { PictureFrame } from "./picture-frame.js";
import { playgroundOf, viewsOf } from "./settings.js";
import { SmallEditor } from "./small-editor.js";

/** The visible parts of a widget, with the machine that they show. The machine stays in one worker for its whole life. */
export class WidgetBody {
  readonly element: HTMLElement;
  readonly connection: Connection;
  readonly deck: Deck;
  readonly #host: HTMLElement;
  readonly #editor = new SmallEditor((source) => this.change({ source }));
  readonly #language = h("span", { class: "aside" });
  readonly #open = h("a", { target: "_blank", rel: "noopener", hidden: true }, "Open in playground");
  readonly #views: Record<string, HTMLElement>;
  readonly #pictures: Map<string, PictureFrame>;
  #work: Work | undefined;
  #name = "";
  #last: Frame | undefined;

  constructor(host: HTMLElement, connection: Connection) {
    this.#host = host;
    this.connection = connection;
    this.deck = new Deck(connection, (change) => this.change(change));
    const { machine, input, stage, controls, outcome, output } = this.deck;
    output.showsStart = true;
    this.#pictures = new Map(
      (["diagram", "spacetime"] as const).map((name) => [
        name,
        new PictureFrame(name, connection, machine, (range) => this.#editor.light(range, true)),
      ]),
    );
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
    this.element = h(
      "div",
      { class: "turingdeck deck", role: "group", "aria-label": "Turing machine", lang: "en" },
      ...parts,
    );
    controls.takeKeysFrom(this.element);
    machine.addWatcher({
      loaded: (loaded) => this.#loaded(loaded),
      show: (frame) => this.#show(frame),
      outdated: () => this.#editor.light(undefined, false),
      trouble: (message) => this.#emit("fault", { message }),
    });
    this.applyViewAttributes();
  }

  /** The program, input and settings, including the reader's edits. It is `undefined` until a program has been opened. */
  get work(): Work | undefined {
    return this.#work;
  }

  get name(): string {
    return this.#name;
  }

  /** Shows a program, and settles once its machine has loaded. */
  async open({ work, name, step }: { work: Work; name: string; step: bigint }): Promise<void> {
    const { machine, controls } = this.deck;
    this.#editor.text = work.source.replace(/^\ufeff/, "");
    this.#work = work;
    this.#name = name;
    this.#pictures.get("diagram")?.setPositions(work.positions);
    controls.speed.set(work.speed);
    setText(this.#language, LANGUAGES[work.language].name);
    this.deck.clear();
    const loading = this.change({ source: this.#editor.text });
    machine.setBreakpoints(work.breakpoints);
    if (step) machine.goTo(step);
    await loading;
  }

  /** Shows a message that says why the element's attributes or content could not be read. */
  showFault(message: string): void {
    if (!this.#work) this.#editor.text = this.#host.textContent;
    // A running machine would draw over the message, and its result would seem to belong to the new attributes.
    this.deck.machine.unload(message);
  }

  async change(change: Partial<Work>): Promise<void> {
    if (!this.#work) return;
    this.#work = { ...this.#work, ...change };
    this.#refresh();
    if (!("speed" in change)) await this.deck.load(this.#work);
  }

  /** Applies the attributes that do not affect the machine: `views`, `readonly` and `playground`. */
  applyViewAttributes(): void {
    const wanted = viewsOf(this.#host);
    for (const [name, view] of Object.entries(this.#views))
      view.hidden = wanted !== undefined && !wanted.includes(name);
    for (const [name, picture] of this.#pictures) picture.setVisible(wanted?.includes(name) ?? false);
    this.#editor.readOnly = this.deck.input.readOnly = this.#host.hasAttribute("readonly");
    this.#refresh();
  }

  /** Updates the highlighting and the link to the playground. */
  readonly #refresh = coalesce(async () => {
    const [work, playground] = [this.#work, playgroundOf(this.#host)];
    if (!work) return;
    const [tokens, fragment] = await Promise.all([
      this.connection.call("highlight", work),
      this.connection.call("encodeLink", work, 0n, this.#name),
    ]);
    if (work.source === this.#editor.text) this.#editor.colour(tokens);
    this.#open.hidden = !playground;
    if (playground) this.#open.href = new URL(`#${fragment}`, playground).href;
  });

  #loaded({ layout, diagnostics }: Loaded): void {
    if (layout) this.element.dataset.tape = layout.tape;
    this.#last = undefined;
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) this.#emit("fault", { message: error.message });
  }

  #show(frame: Frame): void {
    const [last, { status, steps, stateName, output, accepted, rule, activity }] = [this.#last, frame];
    this.#last = frame;
    this.#editor.light(activity === "finishing" ? undefined : rule?.range, steps > 0n);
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
