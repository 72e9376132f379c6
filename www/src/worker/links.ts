// Encodes and decodes permalinks, and recognises the programs and save files that a user opens.
import * as full from "../../pkg/turingdeck.js";
import { core } from "./core.js";
import { isPosition, type Position } from "./position.js";
import type { Link, Work } from "./protocol.js";

export function detect(source: string, filename?: string): full.Detection {
  return core.detect(bothEnds(source), filename);
}

/** Cuts the middle out of a very long text. Detection takes seconds on megabytes, and the two ends are enough for it. */
function bothEnds(source: string): string {
  const KEPT = 100_000;
  const [head, tail] = [source.indexOf("\n", KEPT), source.lastIndexOf("\n", source.length - KEPT)];
  return head > 0 && head < tail ? source.slice(0, head) + source.slice(tail) : source;
}

export async function encodeLink(work: Work, step: bigint, name: string): Promise<string> {
  const { version, text } = core.linkFields({
    ...work,
    name,
    step: String(step),
    input: work.input ?? undefined,
    start: work.start || undefined,
    positions: work.positions.length > 0 ? JSON.stringify(work.positions) : "",
  });
  const compressed = new Response(new Response(text).body?.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await compressed.arrayBuffer());
  // The zlib header only records the compression level. Writing the level that the command uses
  // makes the page and the command produce the same link for a short program.
  bytes.set([0x78, 0xda]);
  return core.linkFragment(version, bytes);
}

export function decodeLink(url: string): Link | undefined {
  return toLink(core.decodeLink(url));
}

/** Reads another simulator's save file. Returns `undefined` if the text is not one. */
export function unpackSaveFile(text: string): Link | undefined {
  return toLink(full.unpackSaveFile(text));
}

/** Reads the diagram positions in a link. Damaged ones are dropped, since the machine runs without them. */
function readPositions(text: string): Position[] {
  try {
    return JSON.parse(text).filter(isPosition);
  } catch {
    return [];
  }
}

function toLink(contents: full.LinkContents | undefined): Link | undefined {
  if (!contents) return undefined;
  const { language = detect(contents.source).language, input = null, start = "", step, positions } = contents;
  return { ...contents, language, input, start, step: BigInt(step), positions: readPositions(positions) };
}
