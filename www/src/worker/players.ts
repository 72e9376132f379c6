// Holds the worker's machines, each under the id that the page gave it.
import { core } from "./core.js";
import { Player } from "./player.js";
import { machineOptions, programFor } from "./programs.js";
import type { Frame, Job, Loaded, Viewport } from "./protocol.js";
import { reply } from "./reply.js";
import { closeSpacetime } from "./spacetime.js";

/** A job that has errors gets no player. */
export const players = new Map<number, Player>();

/** Replaces the machine with this id by a new one. Returns what was loaded, and the frame for step 0 if it can run. */
export function load(
  id: number,
  { job, viewports, breakpoints }: { job: Job; viewports: Viewport[]; breakpoints: number[] },
): { loaded: Loaded; frame?: Frame } {
  free(id);
  const program = programFor(job);
  const machine = new core.Machine(program, machineOptions(job));
  const [layout, ownInput] = [machine.layout(), program.ownInput()];
  if (!layout) {
    // The machine's diagnostics include those about the input, which the program's do not.
    const { diagnostics } = machine.result();
    machine.free();
    return { loaded: { layout, diagnostics, ownInput } };
  }
  const player = new Player(machine, viewports, (frame) => reply({ player: id, frame }));
  players.set(id, player);
  player.setBreakpoints(breakpoints);
  return { loaded: { layout, diagnostics: program.summary().diagnostics, ownInput }, frame: player.start() };
}

export function free(id: number): void {
  players.get(id)?.free();
  players.delete(id);
  closeSpacetime(id);
}
