import { expect, test } from "./fixtures.js";

test("a breakpoint on the halting rule of a 10^17-step run is reached", async ({ deck }) => {
  const rules = ["0 '_ 1 R B", "0 1 2 L 0", "0 2 1 L C", "B '_ '_ L 0", "B 1 2 R B", "B 2 1 L B", "C 1 1 R 0"];
  await deck.load("tur", [...rules, "C 2 1 R C", "C '_ 1 R H"].join("\n"));
  await deck.program.press("ControlOrMeta+End");
  await deck.program.press("F9");
  await deck.press("Run to end");
  await deck.expectStatus("Paused at a breakpoint");
  await deck.expectStep("119,112,334,170,342,539");
});

test("a run of 10↑↑15 steps says that its count passes the limit, and can be stepped there", async ({ deck }) => {
  const message = "the step count would pass the limit of 100000 digits";
  await deck.load("bbchallenge", "1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE");
  await deck.press("Run to end");
  await expect(deck.status).toContainText(message, { ignoreCase: true, timeout: 30_000 });
  await deck.press("Step back");
  await expect(deck.status).not.toContainText(message, { ignoreCase: true, timeout: 30_000 });
  await deck.press("Step", "Step");
  await expect(deck.status).toContainText(message, { ignoreCase: true, timeout: 30_000 });
});
