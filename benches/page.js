// Measures how responsive the playground stays during runs and typing.
import { beaverIn, beaverOnTwoTapes, EDITED_LANGUAGES, largeMachine } from "./workloads.js";

const WATCH_MILLISECONDS = 3000;
/** How long a page is left alone after opening, so that its background downloads finish. */
const SETTLING_MILLISECONDS = 2500;
/** The time between the keys of a quick typist. */
const KEY_MILLISECONDS = 120;

async function open(browser, site, language, source, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor });
  await page.goto(`${site}#language=${language}&code=${encodeURIComponent(source)}`);
  await page.locator(".badge", { hasText: "Step 0" }).waitFor();
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  return page;
}

/**
 * Runs in the page. Measures the frame rate of a run at full speed, counting only frames with a new step, and
 * the delay of Pause.
 */
async function watchFlatOut(milliseconds) {
  const press = (name) =>
    [...document.querySelectorAll("button")].find((button) => button.textContent === name).click();
  const frame = () => new Promise(requestAnimationFrame);
  const [badge, run] = [document.querySelector(".badge"), document.querySelector(".run")];
  const runToEnd = async (settling) => {
    // The run stops when it is proven never to halt, and goes on when the button is pressed again.
    do {
      press("Run to end");
      await new Promise((resolve) => setTimeout(resolve, settling));
    } while (run.textContent === "Run");
  };
  await runToEnd(1000);
  let [frames, shown] = [0, ""];
  for (const end = performance.now() + milliseconds; performance.now() < end; await frame()) {
    if (badge.textContent !== shown) frames++;
    shown = badge.textContent;
  }
  let pause = 0;
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    press("Pause");
    while (run.textContent !== "Run") await frame();
    pause = Math.max(pause, performance.now() - start);
    await runToEnd(100);
  }
  return { rate: (frames * 1000) / milliseconds, pause };
}

/** Runs in the page. Returns the longest delay of Pause during the search of a nondeterministic machine. */
async function pauseSearch() {
  const [status, run] = [document.querySelector(".status"), document.querySelector(".run")];
  const until = async (holds) => {
    while (!holds()) await new Promise(requestAnimationFrame);
  };
  let slowest = 0;
  for (let round = 0; round < 5; round++) {
    run.click();
    await until(() => status.textContent.includes("Searching"));
    await new Promise((resolve) => setTimeout(resolve, 80));
    const start = performance.now();
    run.click();
    await until(() => run.textContent === "Run");
    slowest = Math.max(slowest, performance.now() - start);
  }
  return slowest;
}

/** Runs in the page. Returns the longest time that any of twenty jumps back from step `total` takes. */
async function jumpBack(total) {
  const [field, badge] = [document.querySelector('[aria-label="Go to step"]'), document.querySelector(".badge")];
  const goTo = async (step) => {
    const start = performance.now();
    field.value = step;
    field.form.requestSubmit();
    while (badge.textContent.replace(/\D/g, "") !== String(step)) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  };
  let slowest = 0;
  for (let jump = 1; jump <= 20; jump++) {
    await goTo(total);
    slowest = Math.max(slowest, await goTo(Math.floor((total * jump) / 20) - 7));
  }
  return slowest;
}

/**
 * Runs in the page. Zooms the space-time diagram in and out again, and returns the longest time that one zoom
 * takes.
 */
async function zoomSpacetime() {
  const press = (name) =>
    [...document.querySelectorAll("button")].find((button) => button.textContent === name).click();
  const drawn = async () => {
    do await new Promise(requestAnimationFrame);
    while (document.querySelector(".spacetime-view").getAttribute("aria-busy") !== "false");
  };
  press("Space-time");
  await drawn();
  let slowest = 0;
  for (const way of ["in", "out"]) {
    for (let zoom = 0; zoom < 12; zoom++) {
      const start = performance.now();
      press(`Zoom space-time ${way}`);
      await drawn();
      slowest = Math.max(slowest, performance.now() - start);
    }
  }
  return slowest;
}

/** Returns a `largeMachine` whose program has about `lines` lines in this language. */
function programOfLines(lines, language) {
  // A busy beaver has at most 25 states, so comments make up its lines.
  if (language === "bbchallenge") return "# A line of notes.\n".repeat(lines - 1) + largeMachine(20, language).trim();
  const count = (source) => source.split("\n").length;
  const perState = (count(largeMachine(200, language)) - count(largeMachine(100, language))) / 100;
  return largeMachine(Math.ceil(lines / perState), language);
}

/** Runs in the page. Times the next key, until the screen frame in which the list of problems has changed. */
function watchNextKey() {
  const list = document.querySelector(".problems");
  const before = list.textContent;
  window.keyMilliseconds = new Promise((resolve) => {
    const wait = async ({ timeStamp }) => {
      do await new Promise(requestAnimationFrame);
      while (list.textContent === before);
      resolve(performance.now() - timeStamp);
    };
    addEventListener("keydown", wait, { capture: true, once: true });
  });
}

/** Opens a program of 2,000 lines, with its text in view. */
async function openLongProgram(browser, site, language) {
  const page = await open(browser, site, language, programOfLines(2000, language));
  if (language === "jflap") await page.getByRole("button", { name: "Show XML" }).click();
  return page;
}

/**
 * Returns the median time from a key to its diagnostics, for keys that alternately break and fix a 2,000-line
 * program.
 */
async function keystrokeMilliseconds(browser, site, language) {
  const page = await openLongProgram(browser, site, language);
  await page.getByRole("textbox", { name: "Program" }).press("ControlOrMeta+End");
  // After a busy beaver, punctuation is no error, but the start of another cell is.
  const wrongKey = language === "bbchallenge" ? "1" : "?";
  const times = [];
  for (let round = 0; round < 22; round++) {
    await page.evaluate(watchNextKey);
    await page.keyboard.press(round % 2 ? "Backspace" : wrongKey);
    times.push(await page.evaluate(() => window.keyMilliseconds));
    await page.waitForTimeout(KEY_MILLISECONDS);
  }
  await page.close();
  // The first key only warms up the code.
  return times.slice(1).sort((a, b) => a - b)[10];
}

/** Runs in the page. Times the next key, until the screen frame in which both the text and the table have changed. */
function watchNextEdit() {
  const text = document.querySelector(".editor").shadowRoot.querySelector(".cm-content");
  const views = [text, document.querySelector("[role=grid]")].map((view) => [view, view.textContent]);
  window.editMilliseconds = new Promise((resolve) => {
    const wait = async ({ timeStamp }) => {
      do await new Promise(requestAnimationFrame);
      while (views.some(([view, before]) => view.textContent === before));
      resolve(performance.now() - timeStamp);
    };
    addEventListener("keydown", wait, { capture: true, once: true });
  });
}

/** Returns the median time from saving a rule in the table to seeing it there and in the text of a 2,000-line program. */
export async function tableEditMilliseconds(browser, site, language) {
  const page = await openLongProgram(browser, site, language);
  await page.getByRole("tab", { name: "Table" }).click();
  const rule = page.getByTitle(/, move R,/).first();
  await rule.focus();
  const times = [];
  for (let round = 0; round < 22; round++) {
    await page.keyboard.press("Enter");
    await page.getByRole("textbox", { name: "Move" }).fill(round % 2 ? "R" : "L");
    await page.evaluate(watchNextEdit);
    await page.keyboard.press("Enter");
    times.push(await page.evaluate(() => window.editMilliseconds));
    await page.waitForTimeout(KEY_MILLISECONDS);
  }
  await page.close();
  // The first edit only warms up the code.
  return times.slice(1).sort((a, b) => a - b)[10];
}

/** Runs in the page, calling the wasm directly. Returns the most memory that a run's checkpoints take. */
async function historyMegabytes([root, source, language, steps]) {
  const core = await import(`${root}pkg/turingdeck.js`);
  await core.default({ module_or_path: `${root}pkg/turingdeck_bg.wasm` });
  const options = { maxSteps: steps, plain: true, noOutput: true, keepGoing: true };
  const machine = new core.Machine(new core.Program(source, { language }), options);
  machine.setBreakpoints(new Uint32Array());
  let most = 0;
  while (!machine.advance({ milliseconds: 1 })) most = Math.max(most, machine.historyBytes());
  return most / 1e6;
}

/** Measures the playground, and gives a row for each result: its name, value, unit and target. */
export async function measurePage(browser, root, endless) {
  const rows = [];
  for (const { name, language, source } of endless) {
    const page = await open(browser, `${root}site/`, language, source);
    const { rate, pause } = await page.evaluate(watchFlatOut, WATCH_MILLISECONDS);
    rows.push(
      [`Flat out, ${name}`, rate, "frames/s", { least: 50 }],
      [`Pause, ${name}, slowest of 5`, pause, "ms", { most: 100 }],
    );
    await page.close();
  }
  for (const [language, source, how] of [
    ["tau", beaverIn("tau"), "accelerated"],
    ["turinglang", beaverIn("turinglang"), "in turinglang"],
    ["tms", beaverOnTwoTapes(), "plain on two tapes"],
  ]) {
    const page = await open(browser, `${root}site/`, language, source);
    rows.push([
      `Going back in 47 million steps, ${how}, slowest of 20`,
      await page.evaluate(jumpBack, 47176870),
      "ms",
      { most: 100 },
    ]);
    await page.close();
  }
  const searching = await open(browser, `${root}site/`, "morphett&nondeterministic=1", "0 _ 0 r 0\n0 _ 1 r 0");
  rows.push(["Pause, a search, slowest of 5", await searching.evaluate(pauseSearch), "ms", { most: 100 }]);
  await searching.close();
  const dense = await open(browser, `${root}site/`, "tau", beaverIn("tau"), 2);
  await dense.getByRole("textbox", { name: "Go to step" }).fill("40000000");
  await dense.keyboard.press("Enter");
  rows.push([
    "A space-time zoom in 47 million steps, on a dense screen, slowest of 24",
    await dense.evaluate(zoomSpacetime),
    "ms",
    { most: 300 },
  ]);
  await dense.close();
  for (const language of [...EDITED_LANGUAGES, "bbchallenge"]) {
    const time = await keystrokeMilliseconds(browser, `${root}site/`, language);
    rows.push([`From a key to its diagnostics, 2,000 lines of ${language}, median of 21`, time, "ms", { most: 50 }]);
  }
  for (const language of [...EDITED_LANGUAGES, "bbchallenge"]) {
    const time = await tableEditMilliseconds(browser, `${root}site/`, language);
    rows.push([
      `From an edit in the table to both views, 2,000 lines of ${language}, median of 21`,
      time,
      "ms",
      { most: 100 },
    ]);
  }
  const page = await browser.newPage();
  await page.goto(`${root}site/icon.svg`);
  for (const [name, ...job] of [
    ["47 million steps", beaverIn("tau"), "tau", undefined],
    ["a tape that grows to 30 million cells", "0 '_ x R 0", "tur", "3e7"],
  ]) {
    rows.push([`History, ${name}`, await page.evaluate(historyMegabytes, [root, ...job]), "MB", { most: 64 }]);
  }
  return rows;
}
