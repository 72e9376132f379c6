import type { Snapshot } from "../worker/protocol.js";

/** Returns the run's status, or `rejected` if the machine halted and rejected. This decides the colour of the head. */
export function displayStatusOf({ status, accepted }: Snapshot): Snapshot["status"] | "rejected" {
  return accepted === false ? "rejected" : status;
}

/** Returns the word that describes how a halted run ended. */
export function haltWord({ accepted }: Pick<Snapshot, "accepted">): string {
  return accepted === undefined ? "Halted" : accepted ? "Accepted" : "Rejected";
}
