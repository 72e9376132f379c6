import { expectNothingSerious } from "./axe.js";
import { expect, SHOUT, test } from "./fixtures.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in any view, ${colorScheme}`, async ({ deck, page }) => {
    await page.emulateMedia({ colorScheme });
    await deck.open();
    await expect(deck.button("State take")).toBeVisible();
    for (const tab of ["Diagram", "Table", "Space-time", "Reference", "Tests"]) {
      await deck.tab(tab);
      await expectNothingSerious(page);
    }
    await deck.example("Balanced brackets");
    await deck.press("Run tests", "Run to end");
    await expectNothingSerious(page);
    for (const dialog of ["Examples", "Documents", "Convert to…", "Share"]) {
      await deck.press(dialog);
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectNothingSerious(page);
      await deck.press("Close");
    }
    await deck.snippet("HTML element", "Element");
    await expect(page.locator("turing-deck").getByText("Step 0", { exact: true })).toBeVisible();
    await expectNothingSerious(page);
    await deck.press("Close");
    await deck.paste("1RB1LB_1LA1RZ");
    await expect(page.getByText("Switched to bbchallenge.")).toBeVisible();
    await expectNothingSerious(page);
  });
}

test("Tab reaches every control and is never trapped, and the arrows change views", async ({ deck, page }) => {
  await deck.open();
  await expect(deck.button("State take")).toBeVisible();
  const reached = [];
  for (let presses = 0; presses < 75; presses++) {
    await page.keyboard.press("Tab");
    reached.push(
      await page.evaluate(() => {
        const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
        return element.getAttribute("aria-label") ?? (element.labels?.[0] ?? element).textContent;
      }),
    );
  }
  const controls = [
    "Examples",
    "Share",
    "Language",
    "Program",
    "Input",
    "Run",
    "Step back",
    "Step",
    "Reset",
    "Speed",
    "Timeline",
    "Go to step",
    "State take",
    "Save as SVG",
  ];
  expect(reached).toEqual(expect.arrayContaining(controls));
  await page.getByRole("tab", { name: "Diagram" }).press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Reference", selected: true })).toBeFocused();
});

test("steps and results are announced", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "ab");
  const spoken = page.getByRole("region", { name: "Machine", exact: true }).getByRole("status");
  await deck.press("Step");
  await expect(spoken).toHaveText(/^Step 1\. .* State 0, reading b\.$/);
  await deck.press("Run");
  await expect(spoken).toHaveText(/^Halted after 2 steps\. .* Output: AB$/);
});

test("it fits a 375 px phone", async ({ deck, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await deck.open();
  for (const part of [deck.tape, deck.button("Run")]) await expect(part).toBeInViewport({ ratio: 1 });
  for (const tab of ["Diagram", "Table", "Space-time", "Tests", "Reference"]) {
    await deck.tab(tab);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  }
});

test.describe("on a touch screen", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test("no field is so small that iOS would zoom", async ({ deck, page }) => {
    await deck.open();
    await deck.snippet("HTML element", "Element");
    await page.locator("turing-deck").scrollIntoViewIfNeeded();
    await expect(page.locator("turing-deck").getByText("Step 0", { exact: true })).toBeVisible();
    const sizes = await page
      .locator("textarea, select, [contenteditable], input:not([type=range], [type=checkbox], [type=file])")
      .evaluateAll((fields) => fields.map((field) => getComputedStyle(field).fontSize));
    expect(new Set(sizes)).toEqual(new Set(["16px"]));
  });
});
