// Runs tests/cases through the wasm. tests/cases.rs runs the same files natively.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { parse as parseToml } from "smol-toml";
import { init, run } from "turingdeck";

await init();
const folder = new URL("../cases/", import.meta.url);

for (const file of readdirSync(folder)) {
  const stem = file.split(".")[0];
  for (const [name, spec] of Object.entries(parseToml(readFileSync(new URL(file, folder), "utf8")))) {
    test(`${stem}: ${name}`, () => {
      const { source, input, config, filename, maxSteps, ...rest } = spec;
      const { start, oneWay, nondeterministic, diagnostics = [], fixed, ...expected } = rest;
      const language = stem === "detection" ? undefined : stem;
      const result = run(source, { language, input, config, filename, maxSteps, start, oneWay, nondeterministic });
      for (const [key, value] of Object.entries({ status: "halted", ...expected }))
        assert.deepEqual(result[key], value, key);
      assert.equal(result.diagnostics.length, diagnostics.length);
      result.diagnostics.forEach(({ severity, line, column, message, hint }, index) => {
        const [, place, words] = /^(\S+ \S+) (.*)$/.exec(diagnostics[index]);
        assert.equal(`${severity} ${line}:${column}`, place);
        assert.ok(`${message}; ${hint}`.includes(words), `${message}; ${hint}`);
      });
      if (fixed !== undefined) assert.ok(result.diagnostics.some(({ fix }) => fix?.title && fix.edits.length > 0));
    });
  }
}
