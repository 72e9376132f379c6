import { ENDLESS, expect, SHOUT, test } from "./fixtures.js";

test("the buttons, the timeline and go to step move both ways", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "abcdef");
  await deck.press("Step", "Step", "Step", "Step back");
  await deck.expectOutput("ABcdef");
  await deck.goTo("99");
  await deck.expectStatus("Halted after 6 steps");
  await page.getByRole("slider", { name: "Timeline" }).fill("4");
  await deck.expectOutput("ABCDef");
  await deck.press("Reset", "Step back");
  await deck.expectStep(0);
  await deck.goTo("soon");
  const field = page.getByRole("textbox", { name: "Go to step" });
  await expect.poll(() => field.evaluate((input) => input.validationMessage)).toContain("not a whole number");
});

test("the shortcuts work inside the editor, and change no text", async ({ deck }) => {
  await deck.load("tur", SHOUT, "abcdefghijklmnopqrstuvwxyz");
  for (const [keys, words] of [
    [".", "Step 1 "],
    [".", "Step 2 "],
    [",", "Step 1 "],
    ["Shift+Enter", "Halted"],
    ["\\", "Step 0 "],
    ["Enter", /Step [1-9]/],
  ]) {
    await deck.program.press(`Control+${keys}`);
    await deck.expectStatus(words);
  }
  await deck.program.press("Control+Enter");
  await expect(deck.button("Run")).toBeVisible();
  expect((await deck.download("Download")).content.toString()).toBe(SHOUT);
});

test("the speed goes from one step a second to flat out, while it runs", async ({ deck, page }) => {
  await deck.load("tur", ENDLESS);
  const speed = page.getByRole("slider", { name: "Speed" });
  await speed.press("Home");
  await expect(speed).toHaveAttribute("aria-valuetext", "1 step a second");
  await deck.press("Run");
  await deck.expectStatus(/Step [2-9] /);
  await speed.press("End");
  await deck.expectStatus(/Step \d+,\d+,\d+/);
});

test("a breakpoint pauses before its rule, and moves with its line", async ({ deck, page }) => {
  await deck.load("tur", "0 a A R 0\n0 b B R 0", "aabab");
  await page.locator(".cm-lineNumbers").getByText("2", { exact: true }).click();
  await deck.program.press("ControlOrMeta+Home");
  await deck.program.press("Enter");
  await expect(page.locator(".breakpoint")).toHaveText("3");
  for (const step of [2, 4]) {
    await deck.press("Run to end");
    await deck.expectStatus(`Step ${step} Paused at a breakpoint`);
  }
  await deck.program.press("ControlOrMeta+End");
  await deck.program.press("F9");
  await deck.press("Reset", "Run to end");
  await deck.expectStatus("Halted");
});

test("the test table runs every row within its limit, and a click debugs one", async ({ deck, page }) => {
  await deck.load("tur", `${SHOUT}\n0 ! ': _ 0`);
  await deck.tab("Tests");
  const rows = [
    ["ab", "AB", ""],
    ["!", "", "50"],
    ["xy", "xy", ""],
    ["a", "A", "lots"],
  ];
  for (const [index, values] of rows.entries()) {
    await deck.press("Add test");
    for (const [column, label] of ["Tape", "Expected", "Step limit"].entries()) {
      await page.getByRole("textbox", { name: `${label} of test ${index + 1}` }).fill(values[column]);
    }
  }
  await deck.press("Run tests");
  await expect(page.locator(".result")).toHaveText([
    "Passed. Halted in state 0 after 2 steps. Output AB",
    /limit of 50 steps/,
    "Failed. Expected the output xy. Halted in state 0 after 2 steps. Output XY",
    /not a whole number/,
  ]);
  await expect(page.getByText("1 of 4 tests passed.")).toBeVisible();
  await page.getByText("Expected the output").click();
  await expect(deck.input).toHaveValue("xy");
  await deck.press("Remove test 1", "Debug test 1");
  await expect(deck.input).toHaveValue("!");
});

test("a breakpoint on a state's heading covers its rules", async ({ deck, page }) => {
  await deck.open();
  await page.locator(".cm-lineNumbers").getByText("16", { exact: true }).click();
  await deck.press("Run to end");
  await deck.expectStatus("Step 1 Paused at a breakpoint. In state has_a");
});

test("Enter runs the tests, and a removed test comes back", async ({ deck, page }) => {
  await deck.open();
  await deck.tab("Tests");
  await deck.press("Remove test 2", "Undo");
  await page.getByRole("textbox", { name: "Expected of test 1" }).press("Enter");
  await expect(page.getByText("4 of 4 tests passed.")).toBeVisible();
});

test("Ctrl+Z brings a removed test back, and never undoes typing from outside the editor", async ({ deck, page }) => {
  await deck.open();
  await deck.program.press("ControlOrMeta+Home");
  await deck.program.pressSequentially("# mine ");
  await deck.tab("Tests");
  const rows = page.getByRole("textbox", { name: /^Tape of test/ });
  await deck.press("Remove test 2");
  for (const [keys, count] of [
    ["z", 4],
    ["z", 4],
    ["Shift+z", 3],
    ["z", 4],
  ]) {
    await page.keyboard.press(`ControlOrMeta+${keys}`);
    await expect(rows).toHaveCount(count);
  }
  await deck.input.press("ControlOrMeta+z");
  await expect(deck.program).toContainText("# mine # Does");
});
