// Work as it arrives and leaves: in links and files.
import type { Language } from "../api/types.js";
import { core, loadWhole } from "./core.js";
import { isPosition, type Position } from "./position.js";
import type { Expects, Link, Test, Work } from "./protocol.js";

/** All that the first links could hold. */
const UNNAMED_KIND: Expects = "output-only";

/** The language if that is clear, and otherwise those that it may be. */
export function detect(source: string, filename?: string): { language: Language | undefined; candidates: Language[] } {
  return core.detect(bothEnds(source), filename);
}

/** Reading megabytes as every language takes seconds, and their first and last lines tell as much. */
function bothEnds(source: string): string {
  const KEPT = 100_000;
  const [head, tail] = [source.indexOf("\n", KEPT), source.lastIndexOf("\n", source.length - KEPT)];
  return head > 0 && head < tail ? source.slice(0, head) + source.slice(tail) : source;
}

export async function encodeLink(work: Work, step: bigint, name: string): Promise<string> {
  const tests = work.tests.flatMap(({ input, expects, expected, maxSteps }) => [
    input,
    expects === UNNAMED_KIND ? "" : expects,
    expected,
    maxSteps,
  ]);
  const positions = work.positions.length > 0 ? JSON.stringify(work.positions) : "";
  const texts = [work.language, work.source, work.config, String(step), work.speed, name, positions, ...tests];
  const { input, breakpoints, start, oneWay, nondeterministic } = work;
  const lines = Uint32Array.from(breakpoints);
  const [version, fields] = core.linkFields(texts, input, lines, start || undefined, oneWay, nondeterministic);
  const compressed = new Response(new Response(fields).body?.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await compressed.arrayBuffer());
  // The header only names a level. With the command's, a short program has one link from both.
  bytes.set([0x78, 0xda]);
  return core.linkFragment(version, bytes);
}

export function decodeLink(url: string): Link | undefined {
  return typed(core.decodeLink(url));
}

/** What another simulator's save file holds; nothing for any other text. */
export async function unpackSaveFile(text: string): Promise<Link | undefined> {
  // They are all JSON, and most texts should not cost the download.
  if (!text.trimStart().startsWith("{")) return undefined;
  await loadWhole();
  return typed(core.unpackSaveFile(text));
}

/** The machine is whole without them, so any that are damaged are left out. */
function readPositions(text: string): Position[] {
  try {
    return JSON.parse(text).filter(isPosition);
  } catch {
    return [];
  }
}

function typed(link: ReturnType<typeof core.decodeLink>): Link | undefined {
  if (!link) return undefined;
  const { setup, input = null, start = "", language = detect(link.source).language, ...rest } = link;
  return {
    ...rest,
    ...setup,
    tests: setup.tests.map((test: Test) => ({ ...test, expects: test.expects || UNNAMED_KIND })),
    positions: readPositions(setup.positions),
    language,
    input,
    start,
    step: BigInt(link.step),
  };
}
