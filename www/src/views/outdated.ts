import type { RemoteMachine } from "../client/remote-machine.js";

/** Fades an element that pictures a run while the machine's program or input has changed and the new run is not ready. */
export function fadeWhileOutdated(machine: RemoteMachine, element: HTMLElement): void {
  machine.addWatcher({
    outdated: () => element.classList.add("outdated"),
    loaded: () => element.classList.remove("outdated"),
  });
}
