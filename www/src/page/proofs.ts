import { type Connection, ignoreUnanswered } from "../client/connection.js";
import type { RemoteMachine } from "../client/remote-machine.js";

/** Most proofs of non-halting are a further download. It starts once a race does not end at once. */
export function fetchProofsForRaces(connection: Connection, machine: RemoteMachine): void {
  let wasOpen = false;
  machine.addWatcher({
    show: ({ activity, verdict }) => {
      const isOpen = activity === "racing" && !verdict;
      if (isOpen && !wasOpen) connection.call("fetchWhole").catch(ignoreUnanswered);
      wasOpen = isOpen;
    },
  });
}
