import type { Connection } from "../client/connection.js";
import { RemoteMachine } from "../client/remote-machine.js";
import { programTextOf } from "../worker/program-text.js";
import type { Job, Loaded, Work } from "../worker/protocol.js";
import { Controls } from "./controls.js";
import { h } from "./dom.js";
import { GridTape } from "./grid-tape.js";
import { InputField } from "./input-field.js";
import { LineTape } from "./line-tape.js";
import { Outcome } from "./outcome.js";
import { Registers } from "./registers.js";

/** A machine with its input, tape, controls and outcome: what the playground and the widget share. */
export class Deck {
  readonly machine: RemoteMachine;
  readonly input: InputField;
  readonly controls: Controls;
  readonly outcome: Outcome;
  readonly stage: HTMLElement;
  readonly #tapes: { line: LineTape; grid: GridTape };
  #tape: LineTape | GridTape;
  #isEmpty = false;

  constructor(connection: Connection, changed: (change: Partial<Work>) => void) {
    const machine = new RemoteMachine(connection);
    this.machine = machine;
    this.controls = new Controls(machine, (speed) => changed({ speed }));
    this.input = new InputField(
      (input) => changed({ input }),
      () => this.controls.play(),
    );
    this.outcome = new Outcome(machine);
    this.#tapes = { line: new LineTape(machine), grid: new GridTape(machine) };
    this.#tape = this.#tapes.line;
    this.#tapes.grid.element.hidden = true;
    const registers = new Registers();
    this.stage = h("div", { class: "stage" }, this.#tapes.line.element, this.#tapes.grid.element, registers.element);
    machine.addWatcher({
      loaded: (loaded) => this.#start(loaded),
      show: (frame) => this.#tape.show(frame),
      trouble: (message) => this.outcome.cannotRun(message),
    });
    for (const view of [this.input, this.controls, this.outcome, registers]) machine.addWatcher(view);
    const invite = (): void => {
      if (this.#isEmpty) this.outcome.awaitProgram();
    };
    machine.addWatcher({ loaded: invite, show: invite });
  }

  /** The last good tape is of no use once another program is opened. */
  clear(): void {
    this.stage.classList.add("cleared");
  }

  load(job: Job): Promise<void> {
    this.#isEmpty = job.source.trim() === "";
    this.input.set(job);
    return this.machine.load({ ...programTextOf(job), input: job.input });
  }

  /** While the program has errors, the last good tape stays, faded, so that typing does not flicker. */
  #start({ layout }: Loaded): void {
    this.stage.inert = !layout;
    if (!layout) return;
    this.stage.classList.remove("cleared");
    this.#tape = layout.tape === "plane" ? this.#tapes.grid : this.#tapes.line;
    for (const tape of Object.values(this.#tapes)) tape.element.hidden = tape !== this.#tape;
    this.#tape.start(layout);
  }
}
