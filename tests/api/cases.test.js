// Runs tests/cases through both builds of the wasm. tests/cases.rs runs the same files natively.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { parse as parseToml } from "smol-toml";
import { init, run } from "turingdeck";
import * as widget from "../../www/pkg/widget.js";

await init();
const built = (file) => readFileSync(new URL(`../../www/pkg/${file}`, import.meta.url));
widget.initSync({ module: built("widget_bg.wasm") });
const { inWidgetBuild } = JSON.parse(built("languages.json"));

/** Runs a program to its end in the widget build, with the calls that a widget makes. */
function runInWidgetBuild(source, options) {
  const program = new widget.Program(source, options);
  const machine = new widget.Machine(program, { input: options.input, maxSteps: options.maxSteps?.toString() });
  machine.advance({ milliseconds: Infinity });
  const result = machine.result();
  machine.free();
  program.free();
  return result;
}

/**
 * Returns the parts of a result that the two builds must agree on. Only the full build explains mistakes and gives all
 * warnings.
 */
function essentials({ language, status, accepted, output, steps, nonBlank, diagnostics }) {
  return {
    language,
    status,
    accepted,
    output,
    steps,
    nonBlank,
    hasError: diagnostics.some(({ severity }) => severity === "error"),
  };
}

const folder = new URL("../cases/", import.meta.url);

for (const file of readdirSync(folder)) {
  const stem = file.split(".")[0];
  for (const [name, spec] of Object.entries(parseToml(readFileSync(new URL(file, folder), "utf8")))) {
    test(`${stem}: ${name}`, () => {
      const { source, input, config, filename, maxSteps, ...rest } = spec;
      const { start, oneWay, nondeterministic, diagnostics = [], fixed, ...expected } = rest;
      const language = stem === "detection" ? undefined : stem;
      const options = { language, input, config, filename, maxSteps, start, oneWay, nondeterministic };
      const result = run(source, options);
      for (const [key, value] of Object.entries({ status: "halted", ...expected }))
        assert.deepEqual(result[key], value, key);
      assert.equal(result.diagnostics.length, diagnostics.length);
      result.diagnostics.forEach(({ severity, line, column, message, hint }, index) => {
        const [, place, words] = /^(\S+ \S+) (.*)$/.exec(diagnostics[index]);
        assert.equal(`${severity} ${line}:${column}`, place);
        assert.ok(`${message}; ${hint}`.includes(words), `${message}; ${hint}`);
      });
      if (fixed !== undefined) assert.ok(result.diagnostics.some(({ fix }) => fix?.title && fix.edits.length > 0));
      if (inWidgetBuild.includes(result.language))
        assert.deepEqual(essentials(runInWidgetBuild(source, options)), essentials(result), "the widget build differs");
    });
  }
}
