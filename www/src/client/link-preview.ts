// Reads the program in a link without the wasm, so that a page can show it and choose a build before the wasm arrives.
// The wasm's decoder stays the authority: it checks the link and reads the other fields. docs/formats.md has the format.

/** The fields of a link that say what the program is, as the link spells them. */
export type LinkPreview = Partial<Record<(typeof NAMES)[keyof typeof NAMES], string>>;

/** The name of each previewed field in a plain link, by its tag in a compressed link. */
const NAMES = {
  c: "code",
  i: "input",
  l: "language",
  n: "name",
  o: "config",
  q: "start",
  w: "one-way",
  d: "nondeterministic",
} as const;

const ESCAPES: Record<string, string> = { z0: "z", z1: "+", z2: "/" };

/** A link that unpacks to more than this gets no preview, so that a hostile one cannot fill the memory. */
const MOST_BYTES = 2_000_000;

/** Returns `undefined` if the address holds no program, or is damaged or too large. */
export async function previewLink(address: string): Promise<LinkPreview | undefined> {
  const fragment = address.slice(address.indexOf("#") + 1).trim();
  const payload = /^v[12]\.(\w+)/.exec(fragment)?.[1];
  const fields = payload ? await unpack(payload).then(readTagged, () => undefined) : readPlain(fragment);
  return fields?.code === undefined ? undefined : fields;
}

/** A wiki template leaves unused parameters empty, so an empty value counts as no value. */
function readPlain(fragment: string): LinkPreview {
  return Object.fromEntries([...new URLSearchParams(fragment)].filter(([, value]) => value));
}

async function unpack(payload: string): Promise<Uint8Array> {
  const base64 = payload.replace(/z[012]/g, (pair) => ESCAPES[pair] ?? pair);
  const compressed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  const unpacked = new Response(compressed).body?.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/** Reads fields of the form `c5:hello`: a one-letter tag, the value's length in bytes, a colon and the value. */
function readTagged(bytes: Uint8Array): LinkPreview | undefined {
  const decoder = new TextDecoder();
  const fields: LinkPreview = {};
  for (let at = 0; at < bytes.length; ) {
    const [header, tag = "", length] = /^(\w)(\d+):/.exec(decoder.decode(bytes.subarray(at, at + 12))) ?? [];
    if (!header) return undefined;
    const start = at + header.length;
    at = start + Number(length);
    if (tag in NAMES) fields[NAMES[tag as keyof typeof NAMES]] = decoder.decode(bytes.subarray(start, at));
  }
  return fields;
}
