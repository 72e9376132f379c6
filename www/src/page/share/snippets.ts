// Builds the snippets that users paste into other pages. Each escapes the program, so that it arrives unchanged and is
// not read as markup.
import { plural } from "../../views/counts.js";
import { LANGUAGES } from "../../views/languages.js";
import { namedSettings } from "../../worker/program-text.js";
import type { Job, Layout } from "../../worker/protocol.js";
import { backticksAround, entity, escapeText } from "./markup.js";

/** In the HTML snippet, a program with more lines than this is collapsed in a `<details>` until the widget loads. */
const MOST_OPEN_LINES = 16;
const PROGRAM_PIXELS = 140;

export function attributesOf(job: Job): [name: string, value: string | true][] {
  return [
    ["language", job.language],
    ...(job.input === null ? [] : [["input", job.input] as [string, string]]),
    ...namedSettings(job),
  ];
}

/**
 * Writes the language, input and settings as HTML attributes. Spaces become entities, because MediaWiki trims and
 * collapses plain spaces in attributes.
 */
function attributes(prefix: string, job: Job): string {
  const spell = (value: string | true): string =>
    value === true ? "" : `="${value.replace(/[^\w.,+*#()-]/gu, entity)}"`;
  return attributesOf(job)
    .map(([name, value]) => ` ${prefix}${name}${spell(value)}`)
    .join("");
}

/**
 * Wraps a program in a `<pre>`. HTML drops a line end right after that tag, so one is always added. Otherwise an empty
 * first line, which matters in ScripTur, would be lost.
 */
export function pre(source: string, attributeText = ""): string {
  return `<pre${attributeText}>\n${escapeText(source)}</pre>`;
}

export function wikiLink(job: Job, link: string): string {
  return `${pre(job.source)}\n[${link} Run this program]`;
}

export function wikiGadget(job: Job): string {
  return pre(job.source, ` class="turingdeck" data-compact${attributes("data-", job)}`);
}

/** Returns Markdown in the usual layout of an answer on Code Golf Stack Exchange: a heading, the code and a link. */
export function golfAnswer(job: Job, link: string): string {
  const { language, source } = job;
  const flags = namedSettings(job)
    .map(([name, value]) => (value === true ? `--${name}` : `--${name} ${value}`))
    .join(" ");
  const ticks = backticksAround(flags, 1);
  const options = flags && ` ${ticks}${flags}${flags.endsWith("`") ? " " : ""}${ticks}`;
  const heading = `# ${LANGUAGES[language].name}${options}, ${plural(new TextEncoder().encode(source).length, "byte").replaceAll(",", "")}`;
  const fence = backticksAround(source, 3);
  return `${heading}\n\n${fence}\n${source.replace(/\n$/, "")}\n${fence}\n\n[Try it online!](${link})\n`;
}

export function gadgetLoader(site: string): string {
  return `mw.loader.load(${JSON.stringify(new URL("gadget.js", site).href)});`;
}

export function wikiTemplate(site: string): string {
  const text = (name: string): string => `${name}={{urlencode:{{{${name}|}}}}}{{{encoded-${name}|}}}`;
  const word = (name: string): string => `${name}={{{${name}|}}}`;
  const fields = [
    ...["language", "config", "one-way", "nondeterministic", "step"].map(word),
    ...["start", "name", "input", "code"].map(text),
  ];
  return `[${site}#${fields.join("&")} Run this program]`;
}

/**
 * Matches text that MediaWiki would trim, expand, or read as a tag, a heading or a switch like `__TOC__` in a
 * template's argument. Such text is percent-encoded, because `{{urlencode:}}` drops anything in `<nowiki>`.
 */
const UNSAFE_IN_TEMPLATE = /^\s|\{[{|]|[}|]\}|-\{|\[\[|\]\]|<[!/a-z]|~~~|__|^=|\n=|[^\n -~]/i;

function percentEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /['~*_]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
}

export function templateCall(job: Job, title: string, step: bigint): string {
  const { language, source, input } = job;
  // The template joins `name` and `encoded-name`. So if only the trailing white space is unsafe, the rest of the value
  // stays readable.
  const parameter = (name: string, value: string): string => {
    const readable = UNSAFE_IN_TEMPLATE.test(value.trimEnd()) ? "" : value.trimEnd();
    const encoded = percentEncode(value.slice(readable.length));
    return (readable && `|${name}=${readable.replaceAll("|", "{{!}}")}`) + (encoded && `|encoded-${name}=${encoded}`);
  };
  const settings = namedSettings(job).map(([name, value]) => parameter(name, value === true ? "1" : value));
  if (step > 0n) settings.push(`|step=${step}`);
  const call = `{{Turingdeck|language=${language}${settings.join("")}${parameter("name", title)}${parameter("input", input ?? "")}${parameter("code", source)}`;
  return `${call}${call.endsWith("}") ? " " : ""}}}`;
}

/** Returns the height in pixels that a widget needs below its program, on a screen as narrow as a phone's. */
function roomFor({ input }: Job, layout: Layout | undefined): number {
  const furtherRows = (input ?? "").split("\n", 4).length - 1;
  const tape = { line: 0, bounded: 75, plane: 100 }[layout?.tape ?? "line"];
  const tapes = layout && layout.tapes > 1 ? Math.min(30 + 54 * layout.tapes, 300) - 112 : 0;
  const registers = layout?.usesStack || layout?.variables.length ? 35 : 0;
  return 440 + 20 * furtherRows + tape + tapes + registers + (layout?.hasChoice ? 72 : 0);
}

/**
 * Returns the HTML snippet for a <turing-deck>. Its empty <svg> reserves the widget's height, so that the page does not
 * shift when the widget loads. An inline style would be blocked by a strict Content-Security-Policy.
 */
export function customElement(job: Job, layout: Layout | undefined, site: string): string {
  const isLong = job.source.trimEnd().split("\n").length > MOST_OPEN_LINES;
  const program = isLong ? `<details><summary>The program</summary>${pre(job.source)}</details>` : pre(job.source);
  const room = `<svg data-room width="0" height="${roomFor(job, layout) + (isLong ? PROGRAM_PIXELS : 0)}" aria-hidden="true"></svg>`;
  return `<script src="${escapeText(new URL("embed.js", site).href)}" defer></script>\n<turing-deck${attributes("", job)}>${program}${room}</turing-deck>`;
}

export const FRAME_SANDBOX = "allow-scripts allow-popups allow-popups-to-escape-sandbox";

export function frameAddress(link: string): string {
  return new URL(`embed.html${new URL(link).hash}`, link).href;
}

export function frameHeight(job: Job, layout: Layout | undefined): number {
  return roomFor(job, layout) + PROGRAM_PIXELS;
}

export function iframe(link: string, height: number): string {
  return `<iframe src="${escapeText(frameAddress(link))}" title="A Turing machine" sandbox="${FRAME_SANDBOX}" width="100%" height="${height}" loading="lazy" style="border: 0"></iframe>`;
}
