import type { ChosenRule, Snapshot } from "./protocol.js";

/** Remembers what the user has done in a run: how far they have been, and which rules they chose by hand. */
export class RunRecord {
  /** The highest step reached on the current branch. */
  furthest = 0n;
  /** The rules chosen instead of the search's, in the order of their steps. */
  chosenRules: ChosenRule[] = [];
  #hasEnded = false;

  visit({ steps, status }: Snapshot): void {
    if (steps > this.furthest) this.furthest = steps;
    this.#hasEnded ||= status !== "running";
  }

  /** Starts a new branch at `step`. Whatever was recorded from that step on belonged to the old branch. */
  choose(chosen: ChosenRule): void {
    [this.furthest, this.#hasEnded] = [chosen.step, false];
    this.chosenRules = [...this.chosenRules.filter(({ step }) => step < chosen.step), chosen];
  }

  /** Forgets the chosen rules. The timeline keeps its length only if the same run has been seen to its end. */
  reset({ hasManualChoice }: Snapshot): void {
    if (hasManualChoice || !this.#hasEnded) this.furthest = 0n;
    this.chosenRules = [];
  }
}
