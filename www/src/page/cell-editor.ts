import { type Connection, Unanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";
import { h, sentence, setChildren, VERBATIM, withCode } from "../views/dom.js";
import type { LineTape } from "../views/line-tape.js";
import { CLICK_PIXELS } from "../views/pan.js";
import type { Stage } from "../views/stage.js";
import { spoken } from "../views/symbols.js";
import { LatestTask } from "../worker/latest-task.js";
import { EDITING } from "./editor/facts.js";
import type { Workspace } from "./workspace.js";

/** Right, and down to the next tape. */
const MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Typing into the starting tape, through a field that lies over one cell. It changes the input. */
export class CellEditor {
  readonly #field = h("input", { class: "cell-field", ...VERBATIM });
  readonly #refusal = h("p", { class: "cell-refusal", role: "alert" });
  readonly #stage: Stage;
  readonly #machine: RemoteMachine;
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  #tape = 0;
  #column = 0;
  /** The column of the first cell that is drawn. */
  #left = 0;
  /** Keys take effect in order, though each may wait for the core. */
  #queue: Promise<unknown> = Promise.resolve();
  /** The signal of this task aborts when another document opens, so that keys meant for one document never reach the next. */
  readonly #document = new LatestTask();

  constructor(stage: Stage, machine: RemoteMachine, workspace: Workspace, connection: Connection) {
    this.#stage = stage;
    this.#machine = machine;
    this.#workspace = workspace;
    this.#connection = connection;
    let pressedAt = 0;
    stage.element.addEventListener("pointerdown", ({ clientX }) => {
      pressedAt = clientX;
    });
    stage.element.addEventListener("click", (event) => {
      if (Math.abs(event.clientX - pressedAt) < CLICK_PIXELS) this.#click(event);
    });
    stage.element.addEventListener("keydown", (event) =>
      event.target === this.#field ? this.#press(event) : this.#enter(event),
    );
    this.#field.addEventListener("input", (event) => (event as InputEvent).isComposing || this.#takeTyped());
    this.#field.addEventListener("compositionend", () => this.#takeTyped());
    this.#field.addEventListener("blur", () => this.#then(() => this.#finishWord().finally(() => this.#leave())));
    machine.addWatcher({ show: () => this.#draw() });
    workspace.observe({ opened: () => this.#document.start() });
  }

  get #isAtStart(): boolean {
    return this.#machine.frame?.steps === 0n && !this.#machine.isMoving;
  }

  get #line(): LineTape | undefined {
    return this.#stage.lines[this.#tape];
  }

  /** The start of a symbol that is a word. The field itself is emptied at every key. */
  get #word(): string {
    return this.#field.placeholder;
  }

  set #word(word: string) {
    this.#field.placeholder = word;
  }

  /** The tape that an event is on, if that can be typed into. */
  #tapeOf({ target }: Event): number {
    const picture = this.#isAtStart && target instanceof Element ? target.closest("[role=img]") : null;
    return this.#stage.lines.findIndex(({ element }) => element.contains(picture));
  }

  #click(event: MouseEvent): void {
    const tape = this.#tapeOf(event);
    const [cells, window] = [this.#stage.lines[tape]?.cells, this.#machine.frame?.windows[tape]];
    const index = [...(cells ?? [])].findIndex((cell) => cell.getBoundingClientRect().right > event.clientX);
    if (window && index >= 0) this.#open(tape, Number(window.left) + index);
  }

  /** Enter, F2 or a character starts at the head. */
  #enter(event: KeyboardEvent): void {
    const tape = this.#tapeOf(event);
    const isCharacter = [...event.key].length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey;
    if (tape < 0 || !(isCharacter || event.key === "Enter" || event.key === "F2")) return;
    event.preventDefault();
    this.#open(tape, Number(this.#machine.frame?.heads[tape]));
    if (isCharacter) this.#then(() => this.#type(event.key));
  }

  #open(tape: number, column: number): void {
    // A phone shows its keyboard only for a focus that comes straight from the tap.
    this.#stage.lines[tape]?.element.append(this.#field);
    this.#stage.element.append(this.#refusal);
    this.#field.focus({ preventScroll: true });
    this.#then(() => this.#moveTo(tape, column));
  }

  #press(event: KeyboardEvent): void {
    const { key, isComposing, ctrlKey, metaKey, altKey } = event;
    const move = MOVES[key];
    if (isComposing || ctrlKey || metaKey || altKey) return;
    if (move) this.#then(() => this.#finishWord().then(() => this.#step(...move)));
    else if (key === "Backspace") this.#then(() => this.#backspace());
    else if (key === "Delete") this.#then(() => this.#erase());
    else if (key === "Enter") this.#then(() => this.#finishWord().then(() => this.#close()));
    else if (key === "Escape") this.#then(() => this.#close());
    else return;
    event.preventDefault();
  }

  #takeTyped(): void {
    const { value } = this.#field;
    this.#field.value = "";
    if (value) this.#then(() => this.#type(value));
  }

  #then(action: () => unknown): void {
    const { signal } = this.#document;
    this.#queue = this.#queue
      .then(() => {
        this.#refusal.replaceChildren();
        return signal.aborted ? this.#close() : action();
      })
      .catch((error: Error) => {
        this.#word = "";
        if (!(error instanceof Unanswered)) setChildren(this.#refusal, withCode(sentence(error.message)));
      });
  }

  async #type(text: string): Promise<void> {
    this.#word = (await this.#write(this.#word + text)) ? "" : this.#word + text;
  }

  async #finishWord(): Promise<void> {
    if (this.#word) await this.#type(" ");
  }

  async #erase(): Promise<void> {
    if (this.#word) this.#word = "";
    else await this.#write("");
  }

  async #backspace(): Promise<void> {
    if (this.#word) this.#word = [...this.#word].slice(0, -1).join("");
    else if (this.#step(-1, 0)) await this.#erase();
  }

  /** Returns whether the text was whole symbols. */
  async #write(text: string): Promise<boolean> {
    const [{ work }, { signal }] = [this.#workspace, this.#document];
    const typed = await this.#connection.call("typeCells", work, { tape: this.#tape, column: this.#column, text });
    if (!typed || signal.aborted) return typed !== undefined;
    // Without an input the program's own tape would come back.
    const input = typed.input || (this.#machine.loaded?.ownInput ? "" : null);
    if (input !== work.input) this.#workspace.change({ input });
    this.#moveTo(this.#tape, typed.next);
    return true;
  }

  /** Returns whether there was a cell to go to. */
  #step(right: number, down: number): boolean {
    const [from, tapes] = [this.#column, this.#machine.loaded?.layout?.tapes ?? 1];
    this.#moveTo(Math.max(0, Math.min(this.#tape + down, tapes - 1)), from + right);
    return this.#column !== from;
  }

  /** Only where an input can say where the head is, can it start left of the head. */
  #moveTo(tape: number, column: number): void {
    const growsLeft = EDITING[this.#workspace.work.language].headMark && !this.#machine.loaded?.layout?.oneWay;
    [this.#tape, this.#column] = [tape, growsLeft ? column : Math.max(column, 0)];
    const line = this.#line;
    if (!line || !this.#field.isConnected) return;
    line.holdsStill = true;
    if (!line.element.contains(this.#field)) {
      line.element.append(this.#field);
      this.#field.focus();
    }
    this.#draw();
    const [box, frame] = [this.#cell()?.getBoundingClientRect(), line.element.getBoundingClientRect()];
    if (!box || box.left - box.width / 2 < frame.left || box.right + box.width / 2 > frame.right)
      line.centre(BigInt(this.#column));
  }

  #cell(): Element | undefined {
    return this.#line?.cells[this.#column - this.#left];
  }

  #draw(): void {
    const { frame, loaded } = this.#machine;
    const window = frame?.windows[this.#tape];
    if (!frame) return;
    this.#stage.element.classList.toggle("typable", this.#isAtStart);
    this.#left = Number(window?.left);
    if (!this.#field.isConnected) return;
    const [box, around] = [this.#cell()?.getBoundingClientRect(), this.#line?.element.getBoundingClientRect()];
    if (!this.#isAtStart) this.#close();
    if (!box || !around) return;
    this.#field.style.translate = `${box.left - around.left}px ${box.top - around.top}px`;
    const tape = frame.windows.length > 1 ? ` of tape ${this.#tape + 1}` : "";
    this.#field.ariaLabel = `Cell ${this.#column}${tape}`;
    const symbol = spoken(loaded?.layout?.symbols ?? [], window?.cells[this.#column - this.#left] ?? 0);
    this.#field.setAttribute("aria-description", symbol);
  }

  #close(): void {
    this.#word = "";
    if (document.activeElement === this.#field) this.#line?.element.querySelector<HTMLElement>("[role=img]")?.focus();
    this.#leave();
  }

  /** The focus may have come back, to another cell. */
  #leave(): void {
    if (document.activeElement === this.#field) return;
    for (const line of this.#stage.lines) line.holdsStill = false;
    this.#field.remove();
    this.#refusal.remove();
  }
}
