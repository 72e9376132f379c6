// Writes the JSON files that tell the page about each language, from the core's registry and docs/languages/.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./shell.js";

/** @typedef {import("../www/pkg/turingdeck.js").Definition} Definition */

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
      inWidgetBuild: languages.filter(({ isLean }) => isLean).map(({ id }) => id),
    },
    "editing.json": byId(({ keywords, sample, editing }) => ({ keywords, sample, ...editing })),
    "reference.json": byId(({ id }) => blocksOf(readFileSync(join(root, `docs/languages/${id}.md`), "utf8"))),
  };
  for (const [name, value] of Object.entries(files)) writeFileSync(join(folder, name), JSON.stringify(value));
  const union = languages.map(({ id }) => JSON.stringify(id)).join(" | ");
  writeFileSync(join(folder, "language.d.ts"), `export type Language = ${union};\n`);
}

/**
 * Parses a language's Markdown page into the `Block`s that www/src/page/reference.ts shows.
 * @param {string} markdown
 */
function blocksOf(markdown) {
  const blocks = markdown.replaceAll("\r", "").match(/^```.*\n[\s\S]*?^```$|^.+(?:\n.+)*/gm) ?? [];
  return blocks.map((block) => {
    const lines = block.split("\n");
    if (block.startsWith("```")) return { code: lines.slice(1, -1).join("\n") };
    if (block.startsWith("#")) return { heading: block.replace(/^#+ /, "") };
    if (block.startsWith("- ")) return { items: block.slice(2).split("\n- ").map(inline) };
    if (!block.startsWith("|")) return { text: inline(block) };
    const [head, , ...rows] = lines.map((line) => line.slice(2, -2).split(" | ").map(inline));
    return { head, rows };
  });
}

/**
 * Joins wrapped lines and removes Markdown links, whose targets are not part of the site.
 * @param {string} text
 */
function inline(text) {
  return text.replace(/\n */g, " ").replace(/\[([^\]]+)\]\([^)]+\)/g, "$1");
}
