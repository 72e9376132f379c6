// Runs tests/cases through both builds of the wasm. tests/cases.rs runs the same files natively.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { parse as parseToml } from "smol-toml";
import { init, parse, run } from "turingdeck";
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

/** Returns the offset in `text` of a line and column, which count from 1. Columns count Unicode characters. */
function offsetOf(text, line, column) {
  const laterLineStarts = [...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length);
  const start = line === 1 ? /^\ufeff*/.exec(text)[0].length : laterLineStarts[line - 2];
  return start + [...text.slice(start)].slice(0, column - 1).join("").length;
}

/** Applies a fix as docs/api.md describes, from its last edit to its first. */
function applyFix(source, { edits }) {
  return edits.reduceRight((text, edit) => {
    const [from, to] = [offsetOf(source, edit.line, edit.column), offsetOf(source, edit.endLine, edit.endColumn)];
    return text.slice(0, from) + edit.text + text.slice(to);
  }, source);
}

/** Applies the first fix on offer and parses again, until no fix is left. The limit ends a cycle of fixes. */
function applyAllFixes(source, options, limit = 20) {
  const fix = parse(source, options).diagnostics.find(({ fix }) => fix)?.fix;
  if (!fix || limit === 0) return source;
  assert.ok(fix.title, "a fix has no title");
  return applyAllFixes(applyFix(source, fix), options, limit - 1);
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
      if (fixed !== undefined) assert.equal(applyAllFixes(source, options), fixed);
      if (inWidgetBuild.includes(result.language))
        assert.deepEqual(essentials(runInWidgetBuild(source, options)), essentials(result), "the widget build differs");
    });
  }
}
