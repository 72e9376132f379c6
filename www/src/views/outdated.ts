import type { RemoteMachine } from "../client/remote-machine.js";

/** Fades a view of the run from the moment that the program or input changes until the new run has loaded. */
export function fadeWhileOutdated(machine: RemoteMachine, element: HTMLElement): void {
  machine.addWatcher({
    outdated: () => element.classList.add("outdated"),
    loaded: () => element.classList.remove("outdated"),
  });
}
