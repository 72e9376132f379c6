import type { Snapshot } from "../worker/protocol.js";

/** The status, with a rejection told apart from other halts. It decides the colour of the head. */
export function standingOf({ status, accepted }: Snapshot): Snapshot["status"] | "rejected" {
  return accepted === false ? "rejected" : status;
}

/** For a run that has halted. */
export function haltWord({ accepted }: Pick<Snapshot, "accepted">): string {
  return accepted === undefined ? "Halted" : accepted ? "Accepted" : "Rejected";
}
