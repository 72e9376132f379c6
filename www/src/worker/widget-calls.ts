// Lists the functions that a widget can call in its worker. The playground uses them too.
import { core } from "./core.js";
import { decodeLink, detect, encodeLink } from "./links.js";
import { free, load, players } from "./players.js";
import type { ProgramText } from "./program-text.js";
import { programFor } from "./programs.js";
import type { Viewport } from "./protocol.js";
import { route } from "./route.js";
import { drawSpacetime, openSpacetime } from "./spacetime.js";

export const widgetCalls = {
  parseCount: (text: string) => BigInt(core.parseCount(text)),
  parseLanguage: (id: string) => core.parseLanguage(id),
  detect,
  encodeLink,
  decodeLink,
  highlight: (text: ProgramText) => programFor(text).highlights(),
  graph: (text: ProgramText, mostRules: number, mostStates?: number) =>
    programFor(text).graph({ mostRules, mostStates }),
  route,
  load,
  free,
  play: (id: number, speed: number) => players.get(id)?.play(speed),
  finish: (id: number) => players.get(id)?.finish(),
  pause: (id: number) => players.get(id)?.pause(),
  goTo: (id: number, step: bigint) => players.get(id)?.goTo(step),
  stepBy: (id: number, count: bigint) => players.get(id)?.stepBy(count),
  reset: (id: number) => players.get(id)?.reset(),
  choose: (id: number, rule: number) => players.get(id)?.choose(rule),
  look: (id: number, viewports: Viewport[]) => players.get(id)?.look(viewports),
  setBreakpoints: (id: number, lines: number[]) => players.get(id)?.setBreakpoints(lines),
  wholeOutput: (id: number) => players.get(id)?.wholeOutput(),
  // These two need the full build, which a widget loads if it has a space-time view.
  openSpacetime,
  drawSpacetime,
};
