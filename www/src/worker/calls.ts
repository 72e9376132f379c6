// All that a page can ask of the worker.
import type { Conversion, DiagramFormat, Language } from "../api/types.js";
import { analyse, prepareToExplain, review } from "./analysis.js";
import { core, loadFor, loadWhole } from "./core.js";
import { nameAt, rename, typeCells } from "./editing.js";
import { takeExcerpt } from "./excerpt.js";
import { decodeLink, detect, encodeLink, unpackSaveFile } from "./links.js";
import { Player } from "./player.js";
import type { Position } from "./position.js";
import type { ProgramText } from "./program-text.js";
import { programFor } from "./programs.js";
import type { Graph, Job, MachineList, Range, Viewport } from "./protocol.js";
import { closeSpacetime, drawSpacetime, openSpacetime } from "./spacetime.js";
import { readTable, runTest, stopTests, writeTable } from "./tests.js";
import { reply } from "./turns.js";

/** As promises, so that orders wait in line behind a load that needs a download. */
const players = new Map<number, Promise<Player | undefined>>();

function free(id: number): Promise<void> | undefined {
  const player = players.get(id);
  players.delete(id);
  closeSpacetime(id);
  return player?.then((player) => player?.free());
}

async function load(id: number, job: Job, viewports: Viewport[], breakpoints: number[]): Promise<void> {
  const started = Promise.all([free(id), loadFor(job.language)]).then(async () => {
    await prepareToExplain(job);
    const player = new Player(job, viewports, (event) => reply({ player: id, event }));
    player.watch(breakpoints);
    player.pause();
    return player;
  });
  players.set(
    id,
    started.catch(() => undefined),
  );
  await started;
}

function order<Args extends unknown[], Result>(give: (player: Player, ...args: Args) => Result) {
  return (id: number, ...args: Args) => players.get(id)?.then((player) => player && give(player, ...args));
}

/** `call`, once the edition that it needs has loaded. */
function after<Args extends unknown[], Result>(
  load: (...args: NoInfer<Args>) => Promise<void>,
  call: (...args: Args) => Result,
) {
  return (...args: Args): Promise<Result> => load(...args).then(() => call(...args));
}

const anyEdition = (): Promise<void> => loadFor();
const itsLanguage = ({ language }: ProgramText, ..._: unknown[]): Promise<void> => loadFor(language);

function diagram(text: ProgramText, format: DiagramFormat, positions: Position[]): string {
  return programFor(text).diagram({ format, positions: positions.map(([name, x, y]) => ({ name, x, y })) });
}

export const calls = {
  ping: (): void => {},
  parseCount: after(anyEdition, (text: string) => BigInt(core.parseCount(text))),
  parseLanguage: after(loadFor, (id: string) => core.parseLanguage(id)),
  decode: after(loadWhole, (bytes: Uint8Array) => core.decode(bytes)),
  unpackSaveFile,
  detect: after(anyEdition, detect),
  encodeLink: after(anyEdition, encodeLink),
  decodeLink: after(anyEdition, decodeLink),
  analyse: after(itsLanguage, analyse),
  highlight: after(itsLanguage, (text: ProgramText) => programFor(text).highlights()),
  review: after(itsLanguage, review),
  explain: after(loadWhole, (text: ProgramText, offset: number): [Range, string] | undefined =>
    programFor(text).explain(offset),
  ),
  graph: after(itsLanguage, (text: ProgramText, mostRules: number, mostStates?: number): Graph | undefined =>
    programFor(text).graph({ mostRules, mostStates }),
  ),
  diagram: after(loadWhole, diagram),
  latexCells: after(loadWhole, (cells: string[]) => core.latexCells(cells)),
  convert: after(
    loadWhole,
    (job: Job, to: Language, padding?: number): Conversion =>
      programFor(job).convert({ to, input: job.input ?? undefined, padding }),
  ),
  listMachines: after(
    loadWhole,
    ({ source, language }: ProgramText, options: { most: number; filter: string }): MachineList =>
      core.listMachines(source, { ...options, language }),
  ),
  openSpacetime: after(loadWhole, openSpacetime),
  drawSpacetime,
  nameAt: after(loadWhole, nameAt),
  rename: after(loadWhole, rename),
  typeCells: after(loadWhole, typeCells),
  takeExcerpt: after(itsLanguage, takeExcerpt),
  runTest,
  stopTests,
  decodeTable: after(loadWhole, (bytes: Uint8Array) => core.decodeTable(bytes)),
  readTable: after(loadWhole, readTable),
  writeTable: after(loadWhole, writeTable),
  load,
  free,
  play: order((player, speed: number) => player.play(speed)),
  finish: order((player) => player.finish()),
  pause: order((player) => player.pause()),
  goTo: order((player, step: bigint) => player.goTo(step)),
  stepBy: order((player, count: bigint) => player.stepBy(count)),
  reset: order((player) => player.reset()),
  choose: order((player, rule: number) => player.choose(rule)),
  look: order((player, viewports: Viewport[]) => player.look(viewports)),
  watch: order((player, lines: number[]) => player.watch(lines)),
  wholeOutput: order((player) => player.wholeOutput()),
};

export type Calls = typeof calls;
