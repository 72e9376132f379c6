// Reads a widget's program and settings from its element's attributes and content.
import type { Connection } from "../client/connection.js";
import { webAddress } from "../views/address.js";
import type { Work } from "../worker/protocol.js";

const BLANK_LINE_AT_START = /^[ \t]*\n/;
const BLANK_LINE_AT_END = /\n[ \t]*$/;

/**
 * Returns the program inside the element. The text of a `<pre>` keeps its white space, while bare text loses the
 * indentation that it has from the HTML around it.
 */
function contentOf(host: HTMLElement): string {
  const block = host.querySelector("pre");
  // MediaWiki turns the space before `:`, `;`, `!`, `?` and `%` into a non-breaking one, so this turns it back.
  if (block) return block.textContent.replaceAll("\u00a0", " ");
  const lines = host.textContent.replace(BLANK_LINE_AT_START, "").replace(BLANK_LINE_AT_END, "\n").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** Returns the names in the `views` attribute, or `undefined` if the element should show its default views. */
export function viewsOf(host: HTMLElement): string[] | undefined {
  return host.getAttribute("views")?.split(/[\s,]+/);
}

/**
 * Reads the program and settings from the element's content, attributes and `link`. Attributes override the link. If
 * they cannot be read, it throws an error with a message for the page's author.
 */
export async function readWork(
  host: HTMLElement,
  connection: Connection,
): Promise<{ work: Work; name: string; step: bigint }> {
  const address = host.getAttribute("link");
  const link = address === null ? undefined : await connection.call("decodeLink", address);
  if (address !== null && !link)
    throw new Error("this link holds no machine; copy it from the playground's Share button");
  const source = link?.source ?? contentOf(host);
  const named = host.getAttribute("language") || link?.language;
  const language = named
    ? await connection.call("parseLanguage", named)
    : (await connection.call("detect", source)).language;
  if (!language) throw new Error("cannot tell which language this is; name it in the `language` attribute");
  const work: Work = {
    language,
    source,
    config: host.getAttribute("config") ?? link?.config ?? "",
    start: host.getAttribute("start") ?? link?.start ?? "",
    oneWay: host.hasAttribute("one-way") || Boolean(link?.oneWay),
    nondeterministic: host.hasAttribute("nondeterministic") || Boolean(link?.nondeterministic),
    input: host.getAttribute("input") ?? link?.input ?? null,
    speed: host.getAttribute("speed") ?? link?.speed ?? "",
    breakpoints: link?.breakpoints ?? [],
    tests: link?.tests ?? [],
    positions: link?.positions ?? [],
  };
  return { work, name: link?.name ?? "", step: link?.step ?? 0n };
}

/**
 * Returns the address for "Open in playground": the `playground` attribute, or else the site that served embed.js. A
 * bundled widget without the attribute has no such address.
 */
export function playgroundOf(host: HTMLElement): URL | undefined {
  const site = Reflect.get(globalThis, Symbol.for("turingdeck.site")) as string | undefined;
  const address = host.getAttribute("playground") ?? site;
  return address ? webAddress(address, document.baseURI) : undefined;
}
