// All that a page can ask of the worker.
import * as core from "../../pkg/turingdeck.js";
import type { Conversion, DiagramFormat, Language } from "../api/types.js";
import { Player } from "./player.js";
import { programFor } from "./programs.js";
import type { Analysis, Graph, Job, Link, ProgramText, Range, Viewport, Work } from "./protocol.js";
import { drawSpacetime } from "./spacetime.js";
import { runTest, stopTests } from "./tests.js";
import { reply } from "./turns.js";

const players = new Map<number, Player>();

function free(id: number): void {
  players.get(id)?.free();
  players.delete(id);
}

function load(id: number, job: Job, viewport: Viewport, breakpoints: number[]): void {
  free(id);
  const player = new Player(job, viewport, (event) => reply({ player: id, event }));
  players.set(id, player);
  player.watch(breakpoints);
  player.pause();
}

function analyse(text: ProgramText): Analysis {
  const program = programFor(text);
  return { diagnostics: program.summary().diagnostics, tokens: program.highlights() };
}

/** The language if that is clear, and otherwise those that it may be. */
function detect(source: string, filename?: string): { language: Language | undefined; candidates: Language[] } {
  return core.detect(source, filename);
}

function encodeLink(work: Work, step: bigint, name: string): string {
  const tests = work.tests.flatMap(({ input, expected, maxSteps }) => [input, expected, maxSteps]);
  const texts = [work.language, work.source, work.config, String(step), work.speed, name, ...tests];
  return core.encodeLink(texts, work.input, Uint32Array.from(work.breakpoints));
}

function decodeLink(url: string): Link | undefined {
  const link = core.decodeLink(url);
  if (!link) return undefined;
  const { name, source, config, input = null, language = detect(source).language } = link;
  return { name, language, source, config, input, ...link.setup, step: BigInt(link.step) };
}

export const calls = {
  ping: (): void => {},
  decode: core.decode,
  parseCount: (text: string): bigint => BigInt(core.parseCount(text)),
  parseLanguage: (id: string): Language => core.parseLanguage(id) as Language,
  detect,
  encodeLink,
  decodeLink,
  analyse,
  explain: (text: ProgramText, offset: number): [Range, string] | undefined => programFor(text).explain(offset),
  graph: (text: ProgramText, mostRules: number): Graph | undefined => programFor(text).graph(mostRules),
  diagram: (text: ProgramText, format: DiagramFormat): string => programFor(text).diagram(format),
  convert: (job: Job, to: Language, padding?: number): Conversion => programFor(job).convert(to, job.input, padding),
  drawSpacetime,
  runTest,
  stopTests,
  load,
  free,
  play: (id: number, speed: number) => players.get(id)?.play(speed),
  finish: (id: number) => players.get(id)?.finish(),
  pause: (id: number) => players.get(id)?.pause(),
  goTo: (id: number, step: bigint) => players.get(id)?.goTo(step),
  stepBy: (id: number, count: bigint) => players.get(id)?.stepBy(count),
  look: (id: number, viewport: Viewport) => players.get(id)?.look(viewport),
  watch: (id: number, lines: number[]) => players.get(id)?.watch(lines),
  wholeOutput: (id: number) => players.get(id)?.wholeOutput(),
};

export type Calls = typeof calls;
