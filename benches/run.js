// `npm run bench` runs this script, which prints the tables in docs/performance.md. Pass `core`, `growth` or `page` to
// print only that table.
import "../scripts/build.js";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { installChromium, installWasmTarget } from "../scripts/install.js";
import { pathWith, root, run, say } from "../scripts/shell.js";

// These imports are dynamic because, on a first run, the packages are installed and built only after this script
// starts.
const { chromium } = await import("@playwright/test");
const { serve } = await import("../scripts/serve.js");
const { measurePage } = await import("./page.js");
const { measureGrowth } = await import("./growth.js");
const { workloads } = await import("./workloads.js");
await (await import("turingdeck")).init();

/** How often each workload is run. The first round only warms up, and is not counted. */
const ROUNDS = 8;
const wanted = (table) => process.argv.length === 2 || process.argv.includes(table);
const number = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Runs in the page. Every round does every workload, so that a noisy moment touches them all alike. */
async function timeInBrowser({ rounds, workloads, address, baselineBytes }) {
  const { init, parse, run } = await import(`${address}lib/api/index.js`);
  await init();
  const { baseline } = (await WebAssembly.instantiate(Uint8Array.from(baselineBytes))).instance.exports;
  const { Machine, Program } = await import(`${address}pkg/turingdeck.js`);
  const playToLine = (source, language, line) => {
    const machine = new Machine(new Program(source, { language }), { noOutput: true, keepGoing: true });
    machine.setBreakpoints(Uint32Array.of(line));
    return machine.advance({ milliseconds: Infinity, playing: true }) === "breakpoint" && machine.steps();
  };
  const perform = ({ source, parseOnly, breakpoint, ...options }) => {
    if (!source) return String(baseline());
    if (breakpoint) return playToLine(source, options.language, breakpoint);
    return parseOnly ? parse(source, options).ok && "0" : run(source, { ...options, noOutput: true }).steps;
  };
  const time = (workload) => {
    const start = performance.now();
    const steps = perform(workload);
    return [performance.now() - start, steps];
  };
  return Array.from({ length: rounds }, () => workloads.map(time));
}

function medians(plan, rounds) {
  const median = ({ name, steps, digits, scale = 1 }, index) => {
    const [, taken] = rounds[0][index];
    assert.ok(
      taken && taken === (steps ?? taken) && taken.length === (digits ?? taken.length),
      `${name} took ${taken} steps`,
    );
    const times = rounds.slice(1).map((round) => round[index][0] * scale);
    return [name, times.sort((a, b) => a - b)[times.length >> 1]];
  };
  return Object.fromEntries(plan.workloads.map(median));
}

async function coreTable(browser, address, plan) {
  const baseline = join(root, "target/baseline.wasm");
  const flags = ["--edition=2024", "--target=wasm32-unknown-unknown", "--crate-type=cdylib", "-O", "-Cstrip=symbols"];
  run("rustc", [...flags, "benches/baseline.rs", "-o", baseline], { PATH: pathWith(...installWasmTarget()) });
  say("timing the native build");
  const nativePlan = { ...plan, workloads: plan.workloads.filter(({ breakpoint }) => !breakpoint) };
  // The output needs a large buffer, because some step counts have 100,000 digits.
  const maxBuffer = 16 << 20;
  const options = { cwd: root, input: JSON.stringify(nativePlan), stdio: ["pipe", "pipe", "inherit"], maxBuffer };
  const native = medians(
    nativePlan,
    JSON.parse(execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], options)),
  );
  say("timing the wasm in Chromium");
  const page = await browser.newPage();
  await page.goto(`${address}site/icon.svg`);
  const wasm = medians(
    plan,
    await page.evaluate(timeInBrowser, { ...plan, address, baselineBytes: [...readFileSync(baseline)] }),
  );
  await page.close();
  printRow("Work", "Chromium, ms", "Ratio", "Target", "Native, ms", "Ratio");
  printRow("---", "---:", "---:", "---:", "---:", "---:");
  for (const { name, against = "B", target } of plan.workloads.filter(({ hidden }) => !hidden)) {
    const ratio = (times) => `${number(times[name] / times[against])} ${against === "B" ? "B" : "×"}`;
    const goal = target ? `${number(target)}${wasm[name] / wasm[against] > target ? " (missed)" : ""}` : "";
    printRow(
      name,
      number(wasm[name]),
      ratio(wasm),
      goal,
      ...(name in native ? [number(native[name]), ratio(native)] : ["", ""]),
    );
  }
}

async function growthTable() {
  console.log();
  printRow("Work", "ms", "Growth", "Wasm memory, MB", "Growth");
  printRow("---", "---:", "---:", "---:", "---:");
  for await (const { name, small, large, mostMegabytes } of measureGrowth()) {
    const [time, memory] = ["milliseconds", "megabytes"].map((unit) => [
      number(large[unit]),
      `${number(large[unit] / small[unit])} ×`,
    ]);
    printRow(name + (large.megabytes > mostMegabytes ? " (missed)" : ""), ...time, ...memory);
  }
}

async function pageTable(browser, address, plan) {
  const endless = [
    ["Rule 30", "Rule 30"],
    ["Binary counter", "a binary counter"],
    ["Plain, tur's stack", "tur's stack"],
  ].map(([start, name]) => ({ ...plan.workloads.find((workload) => workload.name.startsWith(start)), name }));
  endless.push({ name: "an ant in a corner of the plane", language: "tur", source: "0 '_ # c 0  0 # '_ c 0" });
  const rows = await measurePage(browser, address, endless);
  console.log();
  printRow("In the playground", "Measured", "Target");
  printRow("---", "---:", "---:");
  for (const [name, value, unit, { least, most }] of rows) {
    printRow(
      name,
      `${number(value)} ${unit}`,
      `${least ? `≥ ${least}` : `< ${most}`}${value < least || value >= most ? " (missed)" : ""}`,
    );
  }
}

const plan = { rounds: ROUNDS, workloads: workloads() };
const server = await serve(join(root, "dist"), 0);
const browser = await chromium.launch({ executablePath: installChromium() });
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}\n`);
  if (wanted("core")) await coreTable(browser, server.url, plan);
  if (wanted("growth")) await growthTable();
  if (wanted("page")) await pageTable(browser, server.url, plan);
} finally {
  await browser.close();
  server.close();
}
