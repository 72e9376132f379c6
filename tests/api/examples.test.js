import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { init, parse, run } from "turingdeck";

await init();
const folder = new URL("../../examples/", import.meta.url);
const index = JSON.parse(readFileSync(new URL("index.json", folder), "utf8"));
const registry = JSON.parse(readFileSync(new URL("../www/pkg/languages.json", folder), "utf8"));

test("the index lists every example, and each language has four", () => {
  const languages = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const files = languages.map(({ name }) => readdirSync(new URL(name, folder)).map((file) => `${name}/${file}`));
  assert.deepEqual(index.map(({ file }) => file).sort(), files.flat().sort());
  assert.deepEqual(languages.map(({ name }) => name).sort(), Object.keys(registry.facts).sort());
  assert.ok(files.every((list) => list.length >= 4));
});

for (const {
  file,
  input,
  tests = {},
  result: { maxSteps, ...expected },
} of index) {
  test(`${file} is detected, earns no warning and gives its results`, () => {
    const source = readFileSync(new URL(file, folder), "utf8");
    assert.deepEqual(parse(source), { ok: true, language: file.split("/")[0], diagnostics: [] });
    const result = run(source, { input, maxSteps });
    for (const [key, value] of Object.entries({ status: "halted", ...expected })) assert.equal(result[key], value, key);
    for (const [input, output] of Object.entries(tests)) assert.equal(run(source, { input }).output, output, input);
  });
}
