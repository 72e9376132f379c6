import { Machine } from "../../pkg/turingdeck.js";
import { fullProgramFor, machineOptions } from "./programs.js";
import type { Detour, Job } from "./protocol.js";
import { turnMilliseconds } from "./turns.js";

/** A second run of the branch that the user is on, which can be moved without moving theirs. */
export class Replay {
  readonly machine: Machine;
  readonly #detours: Detour[];

  constructor(job: Job, detours: Detour[]) {
    this.machine = new Machine(fullProgramFor(job), machineOptions(job));
    this.#detours = [...detours];
  }

  /** Works for a turn. Returns whether it is on the branch. */
  join(): boolean {
    for (const { step, rule } of [...this.#detours]) {
      if (!this.machine.advance({ goal: String(step), milliseconds: turnMilliseconds(), playing: false })) return false;
      this.machine.choose(rule);
      this.#detours.shift();
    }
    return true;
  }
}
