// Writes the JSON files that tell the page about each language, from the core's registry and docs/languages/.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./shell.js";

/** @typedef {import("../www/pkg/turingdeck.js").Definition} Definition */
/** @typedef {import("marked").MarkedToken} MarkedToken */

/**
 * The data is split into three files, so that the widget downloads only the part that it uses.
 * @param {string} folder The folder that holds the built wasm, and receives the files.
 */
export async function buildLanguages(folder) {
  const core = await import(pathToFileURL(join(folder, "turingdeck.js")).href);
  core.initSync({ module: readFileSync(join(folder, "turingdeck_bg.wasm")) });
  /** @type {Definition[]} */
  const languages = core.languages();
  /** @param {(language: Definition) => unknown} value */
  const byId = (value) => Object.fromEntries(languages.map((language) => [language.id, value(language)]));
  // This import is dynamic because, on a first run, the npm packages are installed only after this script starts.
  const { lexer } = await import("marked");
  /** @param {Definition} language */
  const pageOf = ({ id }) =>
    /** @type {MarkedToken[]} */ (lexer(readFileSync(join(root, `docs/languages/${id}.md`), "utf8")));
  const files = {
    "languages.json": {
      facts: byId(({ name, extensions, settings, inputLines, editAs, hasLists, isBounded }) => ({
        name,
        extension: extensions[0],
        settings,
        inputLines,
        editAs,
        hasLists: hasLists || undefined,
        isBounded: isBounded || undefined,
      })),
      inWidgetBuild: languages.filter(({ inWidgetBuild }) => inWidgetBuild).map(({ id }) => id),
    },
    "editing.json": byId(({ keywords, sample, editing }) => ({ keywords, sample, ...editing })),
    "reference.json": byId((language) => pageOf(language).flatMap(blockOf)),
  };
  for (const [name, value] of Object.entries(files)) writeFileSync(join(folder, name), JSON.stringify(value));
  const union = languages.map(({ id }) => JSON.stringify(id)).join(" | ");
  writeFileSync(join(folder, "language.d.ts"), `export type Language = ${union};\n`);
}

/**
 * Turns one of marked's top-level tokens into a `Block` that www/src/page/reference.ts shows.
 * @param {MarkedToken} token
 * @returns {object}
 */
function blockOf(token) {
  if (token.type === "space") return [];
  if (token.type === "code") return { code: token.text };
  if (token.type === "heading") return { heading: token.text };
  if (token.type === "list") return { items: token.items.map(textOf) };
  if (token.type !== "table") return { text: textOf(token) };
  return { head: token.header.map(textOf), rows: token.rows.map((row) => row.map(textOf)) };
}

/**
 * Returns a token's text, with code still in backticks. Links become plain text, because their targets are not part
 * of the site.
 * @param {{type?: string, text?: string, tokens?: import("marked").Token[]}} token
 * @returns {string}
 */
function textOf({ type, text = "", tokens }) {
  return tokens?.map(textOf).join("") ?? (type === "codespan" ? `\`${text}\`` : text);
}
