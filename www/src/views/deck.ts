import type { Connection } from "../client/connection.js";
import { RemoteMachine } from "../client/remote-machine.js";
import { programTextOf } from "../worker/program-text.js";
import type { Job, Work } from "../worker/protocol.js";
import { Controls } from "./controls.js";
import { InputField } from "./input-field.js";
import { Outcome } from "./outcome.js";
import { OutputField } from "./output-field.js";
import { Stage } from "./stage.js";

/**
 * A machine with the views of its input, tape, controls and outcome. The playground and the widget both use this class.
 */
export class Deck {
  readonly machine: RemoteMachine;
  readonly input: InputField;
  readonly controls: Controls;
  readonly outcome: Outcome;
  readonly output: OutputField;
  readonly stage: Stage;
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
    this.output = new OutputField(machine);
    this.stage = new Stage(machine);
    machine.addWatcher({ trouble: (message) => this.outcome.cannotRun(message) });
    for (const view of [this.input, this.controls, this.outcome, this.output]) machine.addWatcher(view);
    const showIfEmpty = (): void => {
      if (!this.#isEmpty) return;
      this.outcome.awaitProgram();
      this.stage.showTapeOnly();
    };
    machine.addWatcher({ loaded: showIfEmpty, show: showIfEmpty });
  }

  /**
   * Tells the views that the next program is unrelated to the last one, so that they do not keep showing the old tape
   * if the new program has errors.
   */
  clear(): void {
    this.stage.clear();
    this.input.forgetTapes();
  }

  load(job: Job): Promise<void> {
    const isEmpty = job.source.trim() === "";
    if (isEmpty || this.#isEmpty || job.language !== this.machine.job?.language) this.clear();
    this.#isEmpty = isEmpty;
    this.input.set(job);
    return this.machine.load({ ...programTextOf(job), input: job.input });
  }
}
