import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { convert, diagram, init, Machine, parse, run } from "turingdeck";

const SHOUT = "0 'l 'u R 0";

test("a call before init says what to do, and a failed init can be tried again", async () => {
  assert.throws(() => parse(SHOUT), /await init\(\)/);
  await assert.rejects(init(new Uint8Array([1, 2, 3])));
  await Promise.all([init(), init()]);
  assert.deepEqual(parse(SHOUT), { ok: true, language: "tur", diagnostics: [] });
});

test("a result has exactly the documented fields", () => {
  assert.deepEqual(run(SHOUT, { input: "hi" }), {
    status: "halted",
    reason: "state `0` has no rule for a blank",
    language: "tur",
    steps: "2",
    output: "HI",
    nonBlank: "2",
    state: "0",
    diagnostics: [],
  });
  assert.equal("output" in run(SHOUT, { noOutput: true }), false);
});

test("a machine steps, runs on a budget, goes back and resets", () => {
  const machine = new Machine(SHOUT, { input: "abcd" });
  assert.equal(machine.step(), "running");
  assert.deepEqual(machine.tape(2), { cells: [" ", "A", "b", "c", "d"], head: 2 });
  assert.equal(machine.run(2), "running");
  assert.equal(machine.run(100n), "halted");
  assert.deepEqual([machine.steps, machine.state, machine.result().output], [4n, "0", "ABCD"]);
  machine.goTo("2");
  assert.equal(machine.result().output, "ABcd");
  machine.reset();
  assert.deepEqual([machine.steps, machine.result().output], [0n, "abcd"]);
  machine.free();
  machine.free();
  assert.throws(() => machine.step(), /freed/);
});

test("a bad program makes a machine that reports it", () => {
  const machine = new Machine("0 a b ? 0", { language: "tur" });
  assert.equal(machine.step(), "error");
  assert.deepEqual(machine.tape(), { cells: [], head: 0 });
  assert.equal(machine.result().diagnostics[0].column, 7);
});

test("wrong arguments throw, and leave the wasm usable", () => {
  assert.throws(() => run(42), TypeError);
  assert.throws(() => run(SHOUT, { input: 1 }), TypeError);
  assert.throws(() => run(SHOUT, { language: "tao" }), /did you mean `tau`/);
  for (const maxSteps of [-1, 1.5, Number.NaN, "many"]) assert.throws(() => run(SHOUT, { maxSteps }), RangeError);
  assert.throws(() => new Machine(SHOUT).tape(-1), RangeError);
  assert.equal(run(SHOUT, { input: "a\ud800", maxSteps: 1e21 }).output, "A\ufffd");
});

test("it runs in a worker thread", async () => {
  const script = `import("turingdeck").then(async ({ init, run }) => {
    await init();
    require("node:worker_threads").parentPort.postMessage(run("(0,65,1,0)").output);
  })`;
  assert.deepEqual(await once(new Worker(script, { eval: true }), "message"), ["A"]);
});

test("a file's bytes run in any encoding, and a binary file is a diagnostic", () => {
  const source = "0 '_ é H\r\n";
  for (const bytes of [
    Buffer.from(`\ufeff${source}`),
    Buffer.from(`\ufeff${source}`, "utf16le"),
    Buffer.from(source, "latin1"),
  ]) {
    assert.equal(run(bytes).output, "é");
  }
  assert.match(run(new Uint8Array([127, 69, 0, 0, 0, 1, 2])).diagnostics[0].message, /binary/);
});

test("a verdict stops a run unless it is told to keep going", () => {
  assert.equal(run("0 '_ x R 0").status, "non-halting");
  assert.equal(run("0 '_ x R 0", { keepGoing: true, maxSteps: 10n ** 20n }).nonBlank, String(10n ** 20n));
});

test("convert and diagram", () => {
  assert.deepEqual(convert("0 '_ x R 0  0 x x L H", { to: "bbchallenge", input: "x" }), {
    source: "1RA1LZ\n",
    input: "1",
    renamedStates: [
      ["0", "A"],
      ["H", "Z"],
    ],
    renamedSymbols: [
      [" ", "0"],
      ["x", "1"],
    ],
    sameSteps: true,
    notes: [
      "state `0` is now `A`",
      "state `H` is now `Z`",
      "a space is now `0`",
      "symbol `x` is now `1`",
      "run it with the input `1`",
    ],
    diagnostics: [],
  });
  assert.match(diagram(SHOUT, { format: "dot" }), /s0 -> s0 \[label="a-z→A-Z, R"\]/);
  assert.throws(() => diagram("?", { format: "dot" }), /has an error/);
});

test("several tapes take a line of the input each, and give a verdict", () => {
  const source = "init: s\naccept: t\ns,a,b\nt,b,a,>,-";
  const { accepted, tapes } = run(source, { input: "a\nb" });
  assert.deepEqual([accepted, tapes], [true, ["b", "a"]]);
  const windows = new Machine(source, { input: "a\nb" }).tapes(0);
  assert.deepEqual(
    windows.map(({ cells }) => cells),
    [["a"], ["b"]],
  );
});

test("a warning's suggested start state can be given back as an option", () => {
  const source = "go _ 1 r halt";
  const [{ suggestedStart }] = parse(source).diagnostics;
  assert.equal(run(source, { start: suggestedStart }).output, "1");
  assert.throws(() => run(source, { start: 1 }), TypeError);
});
