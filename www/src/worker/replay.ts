import { Machine } from "../../pkg/turingdeck.js";
import { fullProgramFor, machineOptions } from "./programs.js";
import type { ChosenRule, Job } from "./protocol.js";
import { sliceMilliseconds } from "./slices.js";

/** A second run of the branch that the user is on, which can be moved without moving theirs. */
export class Replay {
  readonly machine: Machine;
  readonly #chosenRules: ChosenRule[];

  constructor(job: Job, chosenRules: ChosenRule[]) {
    this.machine = new Machine(fullProgramFor(job), machineOptions(job));
    this.#chosenRules = [...chosenRules];
  }

  /** Works for a turn. Returns whether it is on the branch. */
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
