import { readFileSync } from "node:fs";
import { convert } from "turingdeck";

const example = (file) => readFileSync(new URL(`../examples/${file}`, import.meta.url), "utf8");
const beaver = example("bbchallenge/busy-beaver-5.bb");
const BEAVER_STEPS = "47176870";
const LANGUAGES = ["tur", "tau", "scriptur", "turinglang", "morphett", "turingmachine-io", "bbchallenge"];

/** The languages in which people write long programs. */
export const EDITED_LANGUAGES = [...LANGUAGES.slice(0, 6), "jflap", "tms"];

export function beaverIn(to) {
  return convert(beaver, { to, padding: 13_000 }).source;
}

/**
 * Returns a workload that runs the 5-state busy beaver to a breakpoint. It has no native time, since only the
 * page has breakpoints.
 */
function beaverToBreakpoint() {
  const source = beaverIn("tur");
  return {
    name: "Accelerated, 5-state beaver to a breakpoint on its halting rule",
    language: "tur",
    source,
    breakpoint: source.split("\n").findIndex((line) => line.endsWith(" H")) + 1,
    steps: String(BEAVER_STEPS - 1),
    target: 1 / 50,
  };
}

/** Returns the 5-state busy beaver in tms, with a second tape on which it does the same in mirror image. */
export function beaverOnTwoTapes() {
  const spell = (digit) => (Number(digit) ? "1" : "_");
  const rules = (row, state) =>
    row.match(/.../g).map(([write, move, next], read) => {
      const [from, found, written] = ["ABCDE"[state], spell(read), spell(write)];
      return `${from},${found},${found}\n${next},${written},${written},${move === "R" ? ">,<" : "<,>"}\n`;
    });
  return `init: A\naccept: Z\n${beaver.trim().split("_").flatMap(rules).join("")}`;
}

/**
 * This machine guesses a digit for each of 19 cells and never accepts, so the search visits all 2^20 - 1
 * configurations.
 */
const SEARCH = {
  name: "A search through a million configurations",
  language: "morphett",
  source: "0 ? 0 r 0\n0 ? 1 r 0",
  input: "?".repeat(19),
  nondeterministic: true,
  steps: "19",
  target: 5,
};

/** Returns a program in the language `to` whose states form a ring, and which never halts. */
export function largeMachine(states, to) {
  const rules = (_, state) => `${state} _ 1 r ${(state + 1) % states}\n${state} 1 _ l ${(state * 7 + 3) % states}\n`;
  return convert(Array.from({ length: states }, rules).join(""), { language: "morphett", to }).source;
}

export function ofSize(bytes, language) {
  return largeMachine(Math.round((bytes * 5000) / largeMachine(5000, language).length), language);
}

/**
 * Lists the workloads. Each one's time, divided by that of the workload named in `against` (by default the
 * baseline B), should not exceed `target`.
 */
export function workloads() {
  const standard = (source, more) => ({ language: "bbchallenge", source, ...more });
  const perStep = { maxSteps: BEAVER_STEPS, steps: BEAVER_STEPS, plain: true, target: 4 };
  const long = { maxSteps: "100000000", steps: "100000000", keepGoing: true };
  const hard = (name, job) => [
    { name: `${name}, plain`, ...job, ...long, plain: true },
    { name: `${name}, accelerated`, ...job, ...long, against: `${name}, plain`, target: 1.25 },
  ];
  const tenfold = (name, [small, large], job, target) => [
    { name: `${name}, ${small}`, ...job(1), hidden: true },
    { name: `${name}, ${large}`, ...job(10), against: `${name}, ${small}`, target },
  ];
  return [
    { name: "B", steps: BEAVER_STEPS },
    ...LANGUAGES.map((language) => ({
      name: `Plain, 5-state beaver in ${language}`,
      language,
      source: beaverIn(language),
      plain: true,
      steps: BEAVER_STEPS,
      target: 1.15,
    })),
    {
      name: "Plain, tur's stack, as many steps",
      language: "tur",
      source: "0 '_ '_ L 1  0 '. ', R 0  1 '_ '_ R 0  1 '. '. L 1",
      input: "turingdeck".repeat(100),
      ...perStep,
    },
    {
      name: "Plain, Langton's ant, as many steps",
      language: "tur",
      source: example("tur/langtons-ant.tur"),
      ...perStep,
      maxSteps: "4717687",
      steps: "4717687",
      scale: 10,
    },
    { name: "Two tapes, as many steps", language: "tms", source: beaverOnTwoTapes(), steps: BEAVER_STEPS, target: 3 },
    SEARCH,
    { name: "Accelerated, 5-state beaver", ...standard(beaver), steps: BEAVER_STEPS, target: 1 / 100 },
    {
      name: "Accelerated, 5-state beaver in turinglang",
      language: "turinglang",
      source: beaverIn("turinglang"),
      steps: BEAVER_STEPS,
      target: 1 / 50,
    },
    beaverToBreakpoint(),
    {
      name: "The 1.19e17 champion",
      ...standard(example("bbchallenge/champion-3x3.bb")),
      steps: "119112334170342540",
      target: 1 / 40,
    },
    // The next two machines are from Terry and Shawn Ligocki's tables.
    { name: "The 10^704 machine", ...standard("1RB2LA1RA2LB2LA_0LA2RB3RB4RA1RZ"), digits: 705, target: 1 / 2 },
    { name: "The 10^2879 machine", ...standard("1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ"), digits: 2880, target: 4 },
    // The next three machines are Pavel Kropitz's. Natively, the first two should take at most 1.5 times the baseline
    // B.
    {
      name: "The 10^21132 machine",
      ...standard("1RB0LD_1RC0RF_1LC1LA_0LE1LZ_1LA0RB_0RC0RE"),
      digits: 21133,
      target: 4,
    },
    {
      name: "The 10^36534 machine",
      ...standard("1RB1LE_1RC1RF_1LD0RB_1RE0LC_1LA0RD_1LZ1RC"),
      digits: 36535,
      target: 4,
    },
    {
      name: "The 10↑↑15 machine, to the limit on counts",
      ...standard("1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE"),
      digits: 100_000,
      target: 4,
    },
    ...hard("Binary counter, 10^8 steps", { language: "morphett", source: example("morphett/counter.tm") }),
    ...hard("Rule 30, 10^8 steps", { language: "morphett", source: RULE_30 }),
    ...LANGUAGES.slice(0, 6).flatMap((language) =>
      tenfold(
        `Parsing ${language}`,
        ["100 KB", "1 MB"],
        (size) => ({ language, source: ofSize(size * 1e5, language), parseOnly: true }),
        12,
      ),
    ),
    ...tenfold("Parsing and 10^6 steps", ["800 states", "8,000 states"], (size) => ({
      language: "tau",
      source: largeMachine(800 * size, "tau"),
      maxSteps: "1000000",
      plain: true,
    })),
  ];
}

/** This machine is chaotic: each of its passes to the right computes one generation of a cellular automaton. */
const RULE_30 = `
0 _ 1 l back
back _ _ r 00
back * * l back
00 0 0 r 00
00 1 1 r 01
01 0 1 r 10
01 1 1 r 11
10 0 1 r 00
10 1 0 r 01
11 0 0 r 10
11 1 0 r 11
00 _ 0 l back
01 _ 1 r 10
10 _ 1 l back
11 _ 0 r 10
`;
