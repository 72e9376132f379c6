// Users' text, made inert in each kind of markup.

export function entity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Text in HTML or in a wiki's `<pre>`. MediaWiki would normalize Unicode, but not entities. */
export function escapeText(text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return escaped === escaped.normalize() ? escaped : escaped.replace(/[^\p{ASCII}]/gu, entity);
}

/** Running wikitext, where nearly any punctuation can mean something. */
export function escapeWikitext(text: string): string {
  return text.replace(/[^\p{L}\p{N} ,.()+□␣]/gu, entity);
}

/** More backticks than the text has in a row, and at least `fewest`. */
export function backticksAround(text: string, fewest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}
