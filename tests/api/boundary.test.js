// Tests the wasm's machine calls that only the page's worker makes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, Machine, Program } from "../../dist/pkg/turingdeck.js";

initSync({ module: readFileSync(new URL("../../dist/pkg/turingdeck_bg.wasm", import.meta.url)) });

function start(source, language, input) {
  const program = new Program(source, { language, nondeterministic: language === "morphett" });
  return new Machine(program, { input, noOutput: true, keepGoing: true });
}

/** Plays until the machine stops, and returns the reason and the step. */
function play(machine) {
  let stop;
  while (!stop) stop = machine.advance({ milliseconds: 5, playing: true });
  return `${stop} ${machine.steps()}`;
}

const REVERSE = `init: go
accept: done
go,a,_
go,a,a,>,<
go,b,_
go,b,b,>,<
go,_,_
done,_,_,-,>`;

const GUESS = `0 a a r 0
0 a x r 1
1 _ _ * halt-accept
1 a a * halt-reject`;

test("every tape has its head, window and output", () => {
  const machine = start(REVERSE, "tms", "aab");
  machine.goTo("3");
  const { tapes, symbols } = machine.layout();
  assert.deepEqual([tapes, machine.snapshot().heads], [2, ["3", "-3"]]);
  assert.deepEqual(
    Array.from(machine.window({ tape: 1, left: "-3", top: 0, width: 4, height: 1 }), (cell) => symbols[cell]),
    [" ", "b", "a", "a"],
  );
  assert.deepEqual(
    [0, 1, 2].map((tape) => machine.output({ tape })),
    ["aab", "baa", undefined],
  );
});

test("breakpoints pause a machine with several tapes", () => {
  const machine = start(REVERSE, "tms", "aabbab");
  machine.setBreakpoints(Uint32Array.of(5));
  assert.deepEqual(
    [1, 2, 3, 4].map(() => play(machine)),
    ["breakpoint 2", "breakpoint 3", "breakpoint 5", "arrived 7"],
  );
  assert.equal(machine.snapshot().accepted, true);
});

test("a breakpoint pauses where the branch takes its rule, not wherever it could", () => {
  const machine = start(GUESS, "morphett", "aaaa");
  machine.setBreakpoints(Uint32Array.of(2));
  assert.deepEqual([play(machine), play(machine)], ["breakpoint 3", "arrived 5"]);
});

test("a fork lists its rules, another can be taken, and reset returns", () => {
  const machine = start(GUESS, "morphett", "aa");
  const taken = () => machine.snapshot().choices.map((choice) => choice.taken);
  assert.deepEqual(taken(), [false, false]);
  machine.goTo("0");
  assert.deepEqual(taken(), [true, false]);
  assert.deepEqual([machine.choose(2), machine.choose(1)], [false, true]);
  play(machine);
  const { accepted, hasManualChoice, reason } = machine.snapshot();
  assert.deepEqual([accepted, hasManualChoice], [false, true]);
  assert.match(reason, /no branch from the rule chosen accepts/);
  machine.reset();
  assert.deepEqual([play(machine), machine.snapshot().accepted], ["arrived 3", true]);
});

test("playing stops at an endless branch, even if a step has already found it", () => {
  const machine = start("0 _ _ r 0\n0 _ _ r 1", "morphett", "");
  machine.goTo("1");
  assert.match(play(machine), /^verdict/);
  assert.match(machine.snapshot().verdict, /no branch accepts/);
});

test("a search comes in slices, and tells its progress", () => {
  const machine = start("0 _ a r 0\n0 _ b r 0", "morphett", "");
  const slice = () => {
    assert.equal(machine.advance({ milliseconds: 0, playing: true }), undefined);
    return machine.snapshot().search.configurations;
  };
  const [first, second] = [slice(), slice()];
  assert.ok(0 < first && first < second && second < 20_000, `${first}, ${second}`);
});
