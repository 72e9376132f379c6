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

/** The move that each arrow key makes, as cells to the right and tapes down. */
const MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Lets the user type into the tape at step 0, through a text field placed over one cell. Typing changes the input. */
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
  /**
   * The last queued action. Keys are queued so that they take effect in order, although each may wait for the worker.
   */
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
    this.#field.addEventListener("blur", () => this.#enqueue(() => this.#finishWord().finally(() => this.#leave())));
    machine.addWatcher({ show: () => this.#draw() });
    workspace.observe({ opened: () => this.#document.start() });
  }

  get #isAtStart(): boolean {
    return this.#machine.frame?.steps === 0n && !this.#machine.isMoving;
  }

  get #line(): LineTape | undefined {
    return this.#stage.lines[this.#tape];
  }

  /**
   * The characters typed so far of a symbol that has several. They are kept in the placeholder, because the field is
   * emptied at every key.
   */
  get #word(): string {
    return this.#field.placeholder;
  }

  set #word(word: string) {
    this.#field.placeholder = word;
  }

  /** Returns the index of the tape that an event happened on, or -1 if there is none or it cannot be typed into now. */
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

  /** Starts editing at the head's cell if the key is Enter, F2 or a character. */
  #enter(event: KeyboardEvent): void {
    const tape = this.#tapeOf(event);
    const isCharacter = [...event.key].length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey;
    if (tape < 0 || !(isCharacter || event.key === "Enter" || event.key === "F2")) return;
    event.preventDefault();
    this.#open(tape, Number(this.#machine.frame?.heads[tape]));
    if (isCharacter) this.#enqueue(() => this.#type(event.key));
  }

  #open(tape: number, column: number): void {
    // The field is focused before the queued move, because a phone shows its keyboard only if the tap's own handler
    // sets the focus.
    this.#stage.lines[tape]?.element.append(this.#field);
    this.#stage.element.append(this.#refusal);
    this.#field.focus({ preventScroll: true });
    this.#enqueue(() => this.#moveTo(tape, column));
  }

  #press(event: KeyboardEvent): void {
    const { key, isComposing, ctrlKey, metaKey, altKey } = event;
    const move = MOVES[key];
    if (isComposing || ctrlKey || metaKey || altKey) return;
    if (move) this.#enqueue(() => this.#finishWord().then(() => this.#step(...move)));
    else if (key === "Backspace") this.#enqueue(() => this.#backspace());
    else if (key === "Delete") this.#enqueue(() => this.#erase());
    else if (key === "Enter") this.#enqueue(() => this.#finishWord().then(() => this.#close()));
    else if (key === "Escape") this.#enqueue(() => this.#close());
    else return;
    event.preventDefault();
  }

  #takeTyped(): void {
    const { value } = this.#field;
    this.#field.value = "";
    if (value) this.#enqueue(() => this.#type(value));
  }

  #enqueue(action: () => unknown): void {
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

  /**
   * Writes `text` into the tape at the current cell. Returns false, and writes nothing, if it ends in an unfinished
   * symbol.
   */
  async #write(text: string): Promise<boolean> {
    const [{ work }, { signal }] = [this.#workspace, this.#document];
    const typed = await this.#connection.call("typeCells", work, { tape: this.#tape, column: this.#column, text });
    if (!typed || signal.aborted) return typed !== undefined;
    // If the program has its own tape, an erased tape is stored as "", because `null` would bring that tape back.
    const input = typed.input || (this.#machine.loaded?.ownInput ? "" : null);
    if (input !== work.input) this.#workspace.change({ input });
    this.#moveTo(this.#tape, typed.next);
    return true;
  }

  /** Moves the field by a number of cells and tapes, and returns whether its column changed. */
  #step(right: number, down: number): boolean {
    const [from, tapes] = [this.#column, this.#machine.loaded?.layout?.tapes ?? 1];
    this.#moveTo(Math.max(0, Math.min(this.#tape + down, tapes - 1)), from + right);
    return this.#column !== from;
  }

  /**
   * Moves the field to a cell. Columns left of 0 are allowed only if the language's input can mark where the head
   * starts.
   */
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

  /** Ends the editing, unless the field has the focus again because the user clicked another cell. */
  #leave(): void {
    if (document.activeElement === this.#field) return;
    for (const line of this.#stage.lines) line.holdsStill = false;
    this.#field.remove();
    this.#refusal.remove();
  }
}
