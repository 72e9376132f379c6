// Proofs that only the whole edition has, for machines that start in the lean one.
import { expect, test } from "./fixtures.js";

/** It counts in binary. A blank in state 2 would halt it. */
const COUNTER = "0 '_ '_ L 1\n0 '. '= R 0\n1 1 0 L 1\n1 '. 1 _ 2\n2 1 1 R 0";
const WHOLE = "**/turingdeck_bg*";

const stepOf = async (page) => Number((await page.locator(".badge").textContent()).replace(/\D/g, ""));

test("Run to end fetches the proofs only when it does not end at once", async ({ deck, context }) => {
  let downloads = 0;
  await context.route(WHOLE, (route) => {
    downloads++;
    return route.continue();
  });
  await deck.open();
  await deck.press("Run to end");
  await deck.expectStatus(/Halted|Accepted/);
  expect(downloads).toBe(0);
  await deck.example("Langton's ant");
  await deck.press("Run to end");
  await expect.poll(() => downloads).toBe(1);
});

test("Run to end proves a counter endless, and a cycle on the plane", async ({ deck }) => {
  await deck.load("tur", "0 a a H");
  for (const [source, words] of [
    [COUNTER, /Never halts: the 3 cells around its head always form one of \d+ patterns.* Run goes on anyway/],
    ["0 '. '= c 0", "Never halts: it repeats every 4 steps, in the same place. Run goes on anyway."],
  ]) {
    await deck.write(source);
    await deck.expectStep(0);
    await deck.press("Run to end");
    await deck.expectStatus(words);
  }
});

test("a race keeps its step, its way back and its breakpoints when the proofs arrive", async ({
  deck,
  context,
  page,
}) => {
  const asked = new Promise((resolve) => context.route(WHOLE, resolve));
  await deck.load("tur", COUNTER);
  await deck.press("Run to end");
  const download = await asked;
  await deck.press("Pause");
  await deck.expectStatus("In state");
  await deck.goTo("30000000");
  await deck.expectStep("30,000,000");
  const output = await deck.output.textContent();
  await download.continue();
  await deck.press("Run to end");
  await deck.expectStatus(/Never halts.* Run goes on anyway/);
  expect(await stepOf(page)).toBeGreaterThanOrEqual(30_000_000);
  await deck.goTo("30000000");
  await deck.expectStep("30,000,000");
  await deck.expectOutput(output);
  await deck.write(`${COUNTER}\n`);
  await page.locator(".cm-lineNumbers").getByText("3", { exact: true }).click();
  await deck.press("Run to end");
  await deck.expectStatus("Paused at a breakpoint");
});

test("without the proofs a race just goes on, and the next one asks again", async ({ deck, context, page }) => {
  await context.route(WHOLE, (route) => route.abort());
  await deck.load("tur", COUNTER);
  await deck.press("Run to end");
  await deck.expectStatus("Still running");
  await deck.press("Pause");
  await deck.expectStatus("In state");
  await expect(page.getByText("could not load")).toHaveCount(0);
  await context.unroute(WHOLE);
  await deck.press("Run to end");
  await deck.expectStatus("Never halts");
});

test("a breakpoint far ahead is reached before any verdict stops the race", async ({ deck, page }) => {
  await deck.load("tur", COUNTER.replace("1 '. 1", "1 # 1 R 0\n1 '. 1"), `#${"0".repeat(25)}`);
  await page.locator(".cm-lineNumbers").getByText("4", { exact: true }).click();
  await deck.press("Run to end");
  await expect(deck.status).toContainText("Paused at a breakpoint", { timeout: 60_000 });
  await deck.expectOutput(`#${"0".repeat(25)}`);
});

test("a test says that a machine never halts, and why", async ({ deck, page }) => {
  await deck.load("tur", COUNTER);
  await deck.tab("Tests");
  await deck.press("Add test", "Run tests");
  await expect(page.getByRole("tabpanel", { name: "Tests" })).toContainText(/never halts.*cells around its head/i);
});
