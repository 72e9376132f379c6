import { Machine } from "../../pkg/turingdeck.js";
import { fullProgramFor, machineOptions } from "./programs.js";
import type { ChosenRule, Job } from "./protocol.js";
import { sliceMilliseconds } from "./slices.js";

/** A second machine that repeats the user's run, with the same chosen rules. Moving it leaves the user's machine alone. */
export class Replay {
  readonly machine: Machine;
  readonly #chosenRules: ChosenRule[];

  constructor(job: Job, chosenRules: ChosenRule[]) {
    this.machine = new Machine(fullProgramFor(job), machineOptions(job));
    this.#chosenRules = [...chosenRules];
  }

  /** Runs towards the user's chosen rules and fires them, in time slices. Call it until it returns true: all have been applied. */
  join(): boolean {
    for (const { step, rule } of [...this.#chosenRules]) {
      if (!this.machine.advance({ goal: String(step), milliseconds: sliceMilliseconds(), playing: false }))
        return false;
      this.machine.choose(rule);
      this.#chosenRules.shift();
    }
    return true;
  }
}
