// Tests how the playground shows proofs that a machine never halts.
import { expect, test } from "./fixtures.js";

/**
 * This tur program counts in binary for ever. It has no rule for a blank in state 2, so a proof must show that
 * this never occurs.
 */
const COUNTER = "0 '_ '_ L 1\n0 '. '= R 0\n1 1 0 L 1\n1 '. 1 _ 2\n2 1 1 R 0";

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

test("a breakpoint far ahead is reached before any verdict stops the run", async ({ deck, page }) => {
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
