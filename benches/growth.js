// Measures how time and memory grow when a job is ten times as large.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { EDITED_LANGUAGES, largeMachine, ofSize } from "./workloads.js";

/** How often each job is run. The first round only warms up, and is not counted. */
const ROUNDS = 6;
const wasm = new WebAssembly.Module(readFileSync(new URL("../dist/pkg/turingdeck_bg.wasm", import.meta.url)));

const parse = (core, source, language, nondeterministic) => new core.Program(source, { language, nondeterministic });

const checking = (source, language, ok) => (core) => assert.equal(parse(core, source, language).summary().ok, ok);

const running =
  (source, language, { input, steps, nondeterministic }) =>
  (core) => {
    const machine = new core.Machine(parse(core, source, language, nondeterministic), {
      input,
      maxSteps: steps,
      plain: true,
      noOutput: true,
    });
    machine.finish();
    assert.equal(machine.steps(), steps);
  };

function tapes(count) {
  const each = (text) => `,${text}`.repeat(count);
  return running(`init: a\naccept: b\na${each("_")}\na${each("1")}${each(">")}`, "tms", { steps: "100000" });
}

/**
 * Returns a job for a nondeterministic machine that takes one of `ways` first steps, then guesses digits through
 * 2^15 - 1 configurations.
 */
function search(ways) {
  const firsts = Array.from({ length: ways }, (_, way) => `0 ? ${String.fromCharCode(0x3b1 + way)} r guess`);
  const source = [...firsts, "guess ? 0 r guess", "guess ? 1 r guess"].join("\n");
  return running(source, "morphett", { input: "?".repeat(15), steps: "15", nondeterministic: true });
}

function table(rows) {
  const text = Array.from({ length: rows }, (_, row) => `${row.toString(2)},accept\n`).join("");
  return (core) => assert.equal(core.readTable(parse(core, "0 a b R 0", "tur"), text).tests.length, rows);
}

function list(count) {
  const text = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA\n".repeat(count);
  return (core) => assert.equal(core.listMachines(text, { language: "bbchallenge", most: 100 }).count, count);
}

function link(source) {
  return (core) => {
    const { version, text } = core.linkFields({ language: "tau", source, step: "0" });
    assert.equal(core.decodeLink(`#${core.linkFragment(version, deflateSync(text))}`).source, source);
  };
}

function exporting(states, print) {
  const source = largeMachine(states, "tau");
  return (core) => assert.ok(print(parse(core, source, "tau")).length > states);
}

/**
 * Lists the jobs. Each has a name that describes its larger size, and a function that builds the job for size 1
 * or 10.
 */
function jobs() {
  return [
    ...EDITED_LANGUAGES.map((language) => [
      `Checking 200 KB of ${language}`,
      (size) => checking(ofSize(size * 2e4, language), language, true),
    ]),
    [
      "Checking 200 KB of tau with a mistake in each rule",
      (size) =>
        checking(
          ofSize(size * 2e4, "tau")
            .replaceAll(", LEFT", " LEFT")
            .replaceAll(", RIGHT", " RIGHT"),
          "tau",
          false,
        ),
    ],
    ["A list of 10,000 busy beavers", (size) => list(size * 1000)],
    ["A table of 1,000 tests", (size) => table(size * 100)],
    ["A link of 200 KB", (size) => link(ofSize(size * 2e4, "tau"))],
    [
      "Converting 2,000 states to JFLAP",
      (size) => exporting(size * 200, (program) => program.convert({ to: "jflap" }).source),
    ],
    ["TikZ for 100 states", (size) => exporting(size * 10, (program) => program.diagram({ format: "tikz" }))],
    [
      "One pass over 10^6 cells",
      (size) => running("0 'l 'u R 0", "tur", { input: "a".repeat(size * 1e5), steps: String(size * 1e5) }),
    ],
    ["10^5 steps on 60 tapes", (size) => tapes(size * 6)],
    ["A search through a million configurations", (size) => search(size * 3), { mostMegabytes: 256 }],
  ];
}

let instances = 0;

/** Runs `work` in a fresh wasm instance. Wasm memory never shrinks, so its growth is the peak use. */
async function measure(work) {
  const core = await import(`../dist/pkg/turingdeck.js?${instances++}`);
  const { memory } = core.initSync({ module: wasm });
  const [bytes, start] = [memory.buffer.byteLength, performance.now()];
  work(core);
  return { milliseconds: performance.now() - start, megabytes: (memory.buffer.byteLength - bytes) / 1e6 };
}

/** Yields the results for each job, taken from the median round at each of its two sizes. */
export async function* measureGrowth() {
  for (const [name, job, target] of jobs()) {
    const [works, rounds] = [
      [job(1), job(10)],
      [[], []],
    ];
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, work] of works.entries()) rounds[index].push(await measure(work));
    const [small, large] = rounds.map(
      (all) => all.slice(1).sort((a, b) => a.milliseconds - b.milliseconds)[(ROUNDS >> 1) - 1],
    );
    yield { name, small, large, ...target };
  }
}
