// These tests compile the TikZ and LaTeX exports. They leave each document's pages in test-results/ as PNG files.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, read, test } from "./fixtures.js";

const ENGINES = ["pdflatex", "xelatex", "lualatex"];
const PICTURE = /^\\begin\{tikzpicture\}.*^\\end\{tikzpicture\}\n/ms;
const PUNCTUATION = [..."!\"#$%&'()+,-./:<=>?@[\\]^`{|}~"];
const SIGNS = [..."⊔λΓ▷⊢€éąß¬ж中🐑\u200b\u001b"];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const walk = (rules, states) => times(rules, (at) => `${at} a b r ${(at + 1) % states}`).join("\n");

/** Compiles `source`, checks that LaTeX reports no problem, and returns the text of each page. */
function compile(engine, name, source) {
  const file = `${name}-${engine}`;
  const options = { cwd: test.info().outputPath(), encoding: "utf8" };
  writeFileSync(join(options.cwd, `${file}.tex`), source);
  const { status } = spawnSync(engine, ["-interaction=batchmode", "-no-shell-escape", `${file}.tex`], options);
  const log = readFileSync(join(options.cwd, `${file}.log`), "utf8");
  expect(log.match(/^(!|Missing character|Overfull \\hbox).*\n.*/gm), file).toBeNull();
  expect(status).toBe(0);
  execFileSync("pdftoppm", ["-png", "-scale-to", "1000", `${file}.pdf`, file], options);
  return execFileSync("pdftotext", [`${file}.pdf`, "-"], options)
    .split("\f")
    .slice(0, -1);
}

/**
 * Joins documents into one, under the longest of their preambles, because loading TikZ takes longer than most pictures.
 */
function joinDocuments(documents) {
  const [preamble] = documents.map((text) => text.slice(0, text.search(PICTURE))).sort((a, b) => b.length - a.length);
  return `${preamble}${documents.map((text) => text.match(PICTURE)[0]).join("")}\\end{document}\n`;
}

async function tikzOf(source, options = { language: "morphett" }) {
  const { init, diagram } = await import("turingdeck");
  await init();
  return diagram(source, { ...options, format: "tikz" });
}

function randomMachine(seed) {
  let state = seed;
  const pick = (items) => {
    state = (state * 48_271) % 2_147_483_647;
    return items[state % items.length];
  };
  const symbols = ["_", ...times(pick([1, 2, 3]), () => pick([..."01ab", ...PUNCTUATION, ...SIGNS]))];
  const name = (at) => `${pick(["", "q", "carry_", "a-rather-long-name-", ...symbols])}${at}`;
  const states = ["0", ...times(pick([1, 2, 4, 7, 12, 24]), name)];
  const rule = (from, read) => `${from} ${read} ${pick(symbols)} ${pick([..."lr*"])} ${pick([...states, "halt"])}`;
  return states.flatMap((from) => symbols.map((read) => rule(from, read))).join("\n");
}

test("the TikZ of every example compiles", async () => {
  const files = JSON.parse(read("examples/index.json")).map(({ file }) => file);
  const documents = await Promise.all(files.map((filename) => tikzOf(read(`examples/${filename}`), { filename })));
  const pages = compile("pdflatex", "examples", joinDocuments(documents));
  expect(pages).toHaveLength(files.length);
  expect(pages[0]).toContain("take");
});

test("a ring of ten, a chain of 130 and random machines compile", async () => {
  expect(compile("pdflatex", "ring", await tikzOf(walk(10, 10)))).toHaveLength(1);
  expect(compile("pdflatex", "chain", await tikzOf(walk(130, 131)))[0]).toContain("130");
  const crowded = times(300, (at) => `0 ${String.fromCodePoint(0xa1 + at)} ${at % 10} r ${at % 2}`).join("\n");
  const machines = [walk(300, 300), crowded, ...times(20, (seed) => randomMachine(seed + 1))];
  const documents = await Promise.all(machines.map((source) => tikzOf(source)));
  expect(compile("pdflatex", "random", joinDocuments(documents))).toHaveLength(machines.length);
});

test("every engine shows every symbol", async () => {
  const source = [...SIGNS, ...PUNCTUATION].map((sign, at) => `${at >> 2} ${sign} ${at % 4} r ${(at >> 2) + 1}`);
  const document = await tikzOf(source.join("\n"));
  for (const engine of ENGINES) {
    const [page] = compile(engine, "symbols", document);
    // LuaTeX draws these two signs, but pdftotext cannot extract them from its PDF.
    const math = engine === "lualatex" ? [] : ["⊔", "⊢"];
    const letter = engine === "pdflatex" ? "U+0436" : "ж";
    for (const sign of [...math, "λ", "é", "ß", "#", "%", "\\", letter, "U+4E2D"])
      expect(page.normalize()).toContain(sign);
  }
});

test("the page's TikZ compiles, wherever its states are", async ({ deck, page }) => {
  const save = async (state) => {
    await expect(deck.button(`State ${state}`)).toBeAttached();
    return (await deck.download("Save as TikZ")).content.toString();
  };
  await deck.open();
  const documents = [await save("take")];
  await deck.load("morphett", walk(10, 10));
  documents.push(await save("9"));
  await deck.load("morphett", walk(130, 131));
  documents.push(await save("130"));
  // Moving one state pins every state, so the export must keep the page's layout, a line far longer than a sheet of
  // paper.
  await deck.button("State 0").press("ArrowDown");
  await page.reload();
  documents.push(await save("130"));
  expect(documents[3]).not.toBe(documents[2]);
  expect(compile("pdflatex", "page", joinDocuments(documents))).toHaveLength(4);
});

test("tables of steps compile in a plain article, and fit its page", async ({ deck, page }) => {
  const tables = [];
  for (const [source, input, last] of [
    ["0 * * r {a_b}\n{a_b} * λ r 0", SIGNS.join(""), "6"],
    ["0 * * r 0", PUNCTUATION.join(""), "20"],
    ["0 _ 1 r 1\n0 1 1 l 1\n1 _ 1 l 0\n1 1 _ r 1", "", "8"],
    ["0 _ x r 0", "", "90"],
  ]) {
    await deck.load("morphett", source, input);
    await deck.snippet("Table of steps", "Table");
    await page.getByRole("combobox", { name: "Format" }).selectOption("LaTeX");
    await page.getByRole("textbox", { name: "To step", exact: true }).fill(last);
    const table = page.getByRole("textbox", { name: "Table", exact: true });
    await expect(table).toHaveValue(new RegExp(`  ${last} & .*\\n\\\\end`));
    tables.push(await table.inputValue());
    await deck.press("Close");
  }
  const body = tables.join("\n\\bigskip\n");
  const article = `\\documentclass{article}\n\\usepackage{longtable}\n\\begin{document}\n${body}\\end{document}\n`;
  for (const engine of ENGINES) expect(compile(engine, "steps", article)[0]).toContain("λ");
});
