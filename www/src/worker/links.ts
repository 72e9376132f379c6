// Work as it arrives and leaves: in links and files.
import type { Language } from "../api/types.js";
import { core, loadWhole } from "./core.js";
import { isPosition, type Position } from "./position.js";
import type { Link, Work } from "./protocol.js";

/** The language if that is clear, and otherwise those that it may be. */
export function detect(source: string, filename?: string): { language: Language | undefined; candidates: Language[] } {
  return core.detect(source, filename);
}

export function encodeLink(work: Work, step: bigint, name: string): string {
  const tests = work.tests.flatMap(({ input, expected, maxSteps }) => [input, expected, maxSteps]);
  const positions = work.positions.length > 0 ? JSON.stringify(work.positions) : "";
  const texts = [work.language, work.source, work.config, String(step), work.speed, name, positions, ...tests];
  const { input, breakpoints, start, oneWay, nondeterministic } = work;
  return core.encodeLink(texts, input, Uint32Array.from(breakpoints), start || undefined, oneWay, nondeterministic);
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
    positions: readPositions(setup.positions),
    language,
    input,
    start,
    step: BigInt(link.step),
  };
}
