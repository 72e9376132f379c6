// Escapes users' text for HTML, wikitext and Markdown, so that it is never read as markup.

export function entity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/**
 * Escapes text for HTML or for a wiki's `<pre>`. If MediaWiki's Unicode normalization would change the text, non-ASCII
 * characters are written as entities, which it leaves alone.
 */
export function escapeText(text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return escaped === escaped.normalize() ? escaped : escaped.replace(/[^\p{ASCII}]/gu, entity);
}

/** Escapes text for ordinary wikitext, where nearly any punctuation can be markup. */
export function escapeWikitext(text: string): string {
  return text.replace(/[^\p{L}\p{N} ,.()+□␣]/gu, entity);
}

/** Returns a Markdown code delimiter for `text`: more backticks than the text has in a row, and at least `fewest`. */
export function backticksAround(text: string, fewest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}
