// Text for other pages. Each function keeps a program intact, and inert, in its own markup.
import type { Job } from "../../worker/protocol.js";

function entity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Text in HTML or in a wiki's `<pre>`. MediaWiki would normalize Unicode, but not entities. */
function escapeText(text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return escaped === escaped.normalize() ? escaped : escaped.replace(/[^\p{ASCII}]/gu, entity);
}

/** MediaWiki trims attributes and folds their spaces, but not those written as entities. */
function attributes(prefix: string, { language, input, config }: Job): string {
  const values = Object.entries({ language, input, config: config || null });
  return values
    .map(([name, value]) => (value === null ? "" : ` ${prefix}${name}="${value.replace(/[^\w.,+*#()-]/gu, entity)}"`))
    .join("");
}

/** HTML drops a line end after `<pre>`, so there always is one: in ScripTur an empty first line counts. */
function pre(source: string, attributeText = ""): string {
  return `<pre${attributeText}>\n${escapeText(source)}</pre>`;
}

export function wikiLink(job: Job, link: string): string {
  return `${pre(job.source)}\n[${link} Run this program]`;
}

export function wikiGadget(job: Job): string {
  return pre(job.source, ` class="turingdeck"${attributes("data-", job)}`);
}

export function gadgetLoader(site: string): string {
  return `mw.loader.load(${JSON.stringify(new URL("gadget.js", site).href)});`;
}

export function wikiTemplate(site: string): string {
  const text = (name: string): string => `${name}={{urlencode:{{{${name}|}}}}}{{{encoded-${name}|}}}`;
  return `[${site}#language={{{language|}}}&config={{{config|}}}&${text("input")}&${text("code")} Run this program]`;
}

/** What the wiki would trim, expand, or take for a tag or a heading. `{{urlencode:}}` drops `<nowiki>`. */
const UNSAFE_IN_TEMPLATE = /^\s|\{[{|]|[}|]\}|-\{|\[\[|\]\]|<[!/a-z]|~~~|^=|\n=|[^\n -~]/i;

function percentEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /['~*_]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
}

export function templateCall({ language, source, input, config }: Job): string {
  // The template joins the two, so a last line end need not make the whole text unreadable.
  const parameter = (name: string, value: string): string => {
    const readable = UNSAFE_IN_TEMPLATE.test(value.trimEnd()) ? "" : value.trimEnd();
    const encoded = percentEncode(value.slice(readable.length));
    return (readable && `|${name}=${readable.replaceAll("|", "{{!}}")}`) + (encoded && `|encoded-${name}=${encoded}`);
  };
  const call = `{{Turingdeck|language=${language}${parameter("config", config)}${parameter("input", input ?? "")}${parameter("code", source)}`;
  return `${call}${call.endsWith("}") ? " " : ""}}}`;
}

export function customElement(job: Job, site: string): string {
  return `<script src="${escapeText(new URL("embed.js", site).href)}" defer></script>\n<turing-deck${attributes("", job)}>${pre(job.source)}</turing-deck>`;
}

export const FRAME_SANDBOX = "allow-scripts allow-popups allow-popups-to-escape-sandbox";

export function frameAddress(link: string): string {
  return new URL(`embed.html${new URL(link).hash}`, link).href;
}

export function iframe(link: string): string {
  return `<iframe src="${escapeText(frameAddress(link))}" title="A Turing machine" sandbox="${FRAME_SANDBOX}" width="100%" height="560" loading="lazy" style="border: 0"></iframe>`;
}
