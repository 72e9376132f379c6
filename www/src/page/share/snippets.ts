// Text for other pages. Each function keeps a program intact, and inert, in its own markup.
import { plural } from "../../views/counts.js";
import { LANGUAGES } from "../../views/languages.js";
import { namedSettings } from "../../worker/program-text.js";
import type { Job, Layout } from "../../worker/protocol.js";
import { backticksAround, entity, escapeText } from "./markup.js";

/** A longer program is folded away until the widget shows it, in a box that scrolls. */
const MOST_OPEN_LINES = 16;
const PROGRAM_PIXELS = 140;

export function attributesOf(job: Job): [name: string, value: string | true][] {
  return [
    ["language", job.language],
    ...(job.input === null ? [] : [["input", job.input] as [string, string]]),
    ...namedSettings(job),
  ];
}

/** MediaWiki trims attributes and folds their spaces, but not those written as entities. */
function attributes(prefix: string, job: Job): string {
  const spell = (value: string | true): string =>
    value === true ? "" : `="${value.replace(/[^\w.,+*#()-]/gu, entity)}"`;
  return attributesOf(job)
    .map(([name, value]) => ` ${prefix}${name}${spell(value)}`)
    .join("");
}

/** HTML drops a line end after `<pre>`, so there always is one: in ScripTur an empty first line counts. */
export function pre(source: string, attributeText = ""): string {
  return `<pre${attributeText}>\n${escapeText(source)}</pre>`;
}

export function wikiLink(job: Job, link: string): string {
  return `${pre(job.source)}\n[${link} Run this program]`;
}

export function wikiGadget(job: Job): string {
  return pre(job.source, ` class="turingdeck" data-compact${attributes("data-", job)}`);
}

/** As answers on Code Golf Stack Exchange are laid out. */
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

/** What the wiki would trim, expand, or take for a tag, a heading or a switch like `__TOC__`. `{{urlencode:}}` drops `<nowiki>`. */
const UNSAFE_IN_TEMPLATE = /^\s|\{[{|]|[}|]\}|-\{|\[\[|\]\]|<[!/a-z]|~~~|__|^=|\n=|[^\n -~]/i;

function percentEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /['~*_]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
}

export function templateCall(job: Job, title: string, step: bigint): string {
  const { language, source, input } = job;
  // The template joins the two, so a last line end need not make the whole text unreadable.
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

/** The pixels that a widget needs below its program, in a phone's column. */
function roomFor({ input }: Job, layout: Layout | undefined): number {
  const furtherRows = (input ?? "").split("\n", 4).length - 1;
  const tape = { line: 0, bounded: 75, plane: 100 }[layout?.tape ?? "line"];
  const tapes = layout && layout.tapes > 1 ? Math.min(30 + 54 * layout.tapes, 300) - 112 : 0;
  const registers = layout?.usesStack || layout?.variables.length ? 35 : 0;
  return 440 + 20 * furtherRows + tape + tapes + registers + (layout?.hasChoice ? 72 : 0);
}

/**
 * The empty picture keeps room for the widget, so that the page's text does not move when it comes.
 * A style would do the same, but not under a strict policy.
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
