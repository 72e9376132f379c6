// Tests the wasm's calls about a program's text that the page uses but the public API does not offer.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as core from "../../www/pkg/turingdeck.js";
import * as widget from "../../www/pkg/widget.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
core.initSync({ module: read("www/pkg/turingdeck_bg.wasm") });
widget.initSync({ module: read("www/pkg/widget_bg.wasm") });

const ROLES = ["comment", "keyword", "state", "symbol", "special", "move", "text"];
const example = (file) => String(read(`examples/${file}`));
const program = (source, language) => new core.Program(source, { language });

function highlights(source, language) {
  const numbers = program(source, language).highlights();
  return Array.from({ length: numbers.length / 3 }, (_, index) => numbers.slice(3 * index, 3 * index + 3))
    .sort(([a], [b]) => a - b)
    .map(([from, to, role]) => `${ROLES[role]} ${source.slice(from, to)}`);
}

test("each language's sample is a sound program, which both builds detect", () => {
  for (const { id, sample } of core.languages()) {
    assert.deepEqual(program(sample, id).summary(), { ok: true, language: id, diagnostics: [] });
    assert.equal(core.detect(sample).language, id);
    assert.equal(widget.detect(sample).language, id);
  }
});

test("the widget build reads just the languages that the registry says", () => {
  for (const { id, sample, inWidgetBuild } of core.languages())
    assert.equal(new widget.Program(sample, { language: id }).summary().ok, inWidgetBuild, id);
});

test("highlighting goes on past a flaw", () => {
  assert.deepEqual(highlights("<a é=><!--c--><read>~</read><move>L", "jflap"), [
    "keyword a",
    "comment <!--c-->",
    "keyword read",
    "special ~",
    "keyword read",
    "keyword move",
    "move L",
  ]);
  assert.deepEqual(highlights("s,a // c\ns,b\nt,b,>", "tms"), [
    "state s",
    "symbol a",
    "comment // c",
    "state s",
    "symbol b",
    "state t",
    "symbol b",
    "move >",
  ]);
});

test("rules with several tapes or a variable are put into words", () => {
  const words = (file, near) => program(example(file)).explain(example(file).indexOf(near))[1];
  assert.equal(
    words("tms/mirror.tms", "copy,a,_"),
    "In state `copy`: where tape 1 has `a`, leave it and move right; where tape 2 has a blank, write `a` and move right; then keep this state.",
  );
  assert.equal(
    words("jflap/rotate.jff", "<write>w"),
    "In state `carry`, on a blank: write what `w` holds, stay, and accept.",
  );
});

test("a graph has its author's positions, unless blocks were expanded", () => {
  const nodes = (file) => program(example(file)).graph({ mostRules: 100 }).nodes;
  assert.deepEqual(
    nodes("jflap/rotate.jff").map(({ position, accepts, isFinal }) => [position, accepts, isFinal]),
    [
      [[100, 140], false, false],
      [[320, 140], false, false],
      [[540, 140], true, true],
    ],
  );
  const expanded = nodes("jflap/add-two.jff");
  assert.deepEqual([expanded.length, expanded.filter(({ position }) => position)], [7, []]);
});

test("a turingmachine.io export places the states that it has sound positions for", () => {
  const source = `source code: |
  blank: ' '
  start state: a
  table: {a: {0: {R: b}}, b: {0: {R: c}}, c: {0: {R: 1}}, 1: }
positions:
  '1': {x: 5, y: 6}
  a: {x: 230.75, y: -40, fixed: false}
  b: {x: .nan, y: 1}
  c: [1, 2]
  deleted: {x: 1, y: 1}`;
  const parsed = program(source);
  assert.deepEqual(parsed.summary().diagnostics, []);
  assert.deepEqual(
    parsed.graph({ mostRules: 100 }).nodes.map(({ position }) => position),
    [[230, -40], undefined, undefined, [5, 6]],
  );
});

test("a saved machine is taken apart, and no other text is", () => {
  const saved = { program: "go a b r halt\r\n", initialtape: "a*a", initialstate: "go", variant: 1 };
  const { language, source, input, start, oneWay, nondeterministic } = core.unpackSaveFile(JSON.stringify(saved));
  assert.deepEqual(
    [language, source, input, start, oneWay, nondeterministic],
    ["morphett", "go a b r halt\n", "a*a", "go", true, false],
  );
  assert.equal(core.unpackSaveFile(saved.program), undefined);
});

test("a fix comes in the editor's offsets", () => {
  const source = "# 🐑\nsymbols = a\nstart = HLAT\n---";
  const from = source.indexOf("HLAT");
  assert.deepEqual(program(source, "tau").fixes(), [[{ from, to: from + 4, insert: "HALT" }]]);
});

test("a list's machines come with their lines, as standard text where they have one", () => {
  const list = "# two states\n1RB 1LB  1LA 1RZ 6\nremark\n1RB1xB_1LA1RZ\n1RB0LB_1LA1RZ";
  assert.deepEqual(core.listMachines(list, { language: "bbchallenge", most: 2 }), {
    count: 3,
    machines: [
      { line: 2, source: "1RB1LB_1LA1RZ", ok: true },
      { line: 4, source: "1RB1xB_1LA1RZ", ok: false },
    ],
  });
  assert.equal(core.listMachines(list, { language: "tau", most: 2 }).count, 0);
});

test("a beaver's parts are highlighted where they stand, and the rest as comments", () => {
  assert.deepEqual(highlights("é\n  0   1\nA Z1R ... # x", "bbchallenge"), [
    "comment é",
    "symbol 0",
    "symbol 1",
    "state A",
    "state Z",
    "symbol 1",
    "move R",
    "special ...",
    "comment # x",
  ]);
});

test("a text with no states has an empty diagram, not one that is too large", () => {
  assert.deepEqual(program("1RZ1RZ\n\n0RZ0RZ", "bbchallenge").graph({ mostRules: 10 }), { nodes: [], edges: [] });
});
