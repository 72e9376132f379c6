import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Loaded } from "../worker/protocol.js";
import { h, setChildren } from "./dom.js";
import { Fork } from "./fork.js";
import { GridTape } from "./grid-tape.js";
import { LineTape } from "./line-tape.js";
import { fadeWhileOutdated } from "./outdated.js";
import { Registers } from "./registers.js";

/** Shows a machine's tapes, its registers, and the rules between which it can choose. */
export class Stage {
  readonly element: HTMLElement;
  /** The view of each one-dimensional tape, by tape index. Views that the current machine does not need are hidden. */
  readonly lines: LineTape[] = [];
  readonly #machine: RemoteMachine;
  readonly #frame = h("div", { class: "tapes" });
  readonly #grid: GridTape;
  readonly #extras: (Registers | Fork)[];
  #tapes: (LineTape | GridTape)[] = [];

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
    this.#grid = new GridTape(machine);
    const [registers, fork] = [new Registers(), new Fork(machine)];
    this.#extras = [registers, fork];
    this.element = h("div", { class: "stage" }, this.#frame, registers.element, fork.element);
    this.#use([this.#line(0)]);
    for (const view of [this, registers, fork]) machine.addWatcher(view);
    fadeWhileOutdated(machine, this.element);
  }

  /** Marks the tape on screen as that of an unrelated program, so that it is hidden if the next program cannot run. */
  clear(): void {
    this.element.classList.add("cleared");
  }

  /** Hides the registers and the choices until a program that has them is loaded. */
  showTapeOnly(): void {
    for (const { element } of this.#extras) element.hidden = true;
  }

  /** While an edited program has errors, its last good tape stays on screen, faded, so that typing does not flicker. */
  loaded({ layout }: Loaded): void {
    this.element.inert = !layout;
    if (!layout && this.element.classList.contains("cleared")) {
      this.#use([this.#line(0)]);
      this.showTapeOnly();
    }
    if (!layout) return;
    this.element.classList.remove("cleared");
    this.#use(
      layout.tape === "plane" ? [this.#grid] : Array.from({ length: layout.tapes }, (_, index) => this.#line(index)),
    );
    for (const tape of this.#tapes) tape.start(layout);
  }

  show(frame: Frame): void {
    for (const tape of this.#tapes) tape.show(frame);
  }

  #line(index: number): LineTape {
    this.lines[index] ??= new LineTape(this.#machine, index);
    return this.lines[index];
  }

  #use(tapes: (LineTape | GridTape)[]): void {
    if (tapes.length === this.#tapes.length && tapes[0] === this.#tapes[0]) return;
    for (const tape of [this.#grid, ...this.lines]) tape.element.hidden = !tapes.includes(tape);
    this.#tapes = tapes;
    this.#frame.classList.toggle("several", tapes.length > 1);
    setChildren(
      this.#frame,
      tapes.map(({ element }) => element),
    );
  }
}
