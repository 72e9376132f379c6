import { expect, test } from "./fixtures.js";

const region = (page, name) => page.getByRole("region", { name, exact: true });
const sizeOf = async (locator) => {
  const { width, height } = await locator.boundingBox();
  return { width: Math.round(width), height: Math.round(height) };
};

test("dividers move by pointer and keyboard, are remembered, and reset", async ({ deck, page }) => {
  await deck.open();
  const [editor, machine] = [region(page, "Editor"), region(page, "Machine")];
  const [columns, rows] = ["Width of the editor", "Height of the machine"].map((name) =>
    page.getByRole("separator", { name }),
  );
  const before = [await sizeOf(editor), await sizeOf(machine)];
  const { x, y } = await columns.boundingBox();
  await page.mouse.move(x + 5, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 205, y + 100, { steps: 3 });
  await page.mouse.up();
  await expect(columns).toHaveAttribute("aria-valuenow", "57");
  await rows.press("ArrowDown");
  await rows.press("ArrowDown");
  await page.reload();
  await deck.expectStep(0);
  expect((await sizeOf(editor)).width).toBe(before[0].width + 200);
  expect((await sizeOf(machine)).height).toBeGreaterThan(before[1].height + 30);
  await rows.press("Enter");
  await columns.dblclick();
  expect([await sizeOf(editor), await sizeOf(machine)]).toEqual(before);
});

test("the ant gets room, and any pane can fill the window and still run", async ({ deck, page }) => {
  await deck.open();
  await deck.example("Langton");
  await expect.poll(async () => (await sizeOf(deck.tape)).height).toBeGreaterThan(290);
  expect((await sizeOf(deck.tape)).width).toBeGreaterThan(880);
  for (const [step, [button, name]] of [
    ["Maximise editor", "Editor"],
    ["Maximise tape", "Machine"],
    ["Maximise view", "Views of the machine"],
  ].entries()) {
    await deck.button(button).press("Enter");
    const { width, height } = await sizeOf(region(page, name));
    expect([width > 1200, height > 540]).toEqual([true, true]);
    await deck.press("Step");
    await deck.expectStep(step + 1);
    await deck.button("Restore panes").press(step === 0 ? "Enter" : "Escape");
    await expect(page.getByRole("separator")).toHaveCount(2);
  }
});

test("on a phone the tape and Run stay in sight, and the file buttons are a menu", async ({ deck, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await deck.open();
  for (const part of [deck.program, page.getByRole("group", { name: "State diagram" })]) {
    await part.evaluate((element) => element.scrollIntoView({ block: "start" }));
    await expect(part).toBeInViewport();
    for (const pinned of [deck.tape, deck.button("Run"), deck.status])
      await expect(pinned).toBeInViewport({ ratio: 1 });
  }
  await deck.press("Step");
  await expect(page.locator(".node.lit")).toBeInViewport();
  await page.locator(".node.lit").dblclick();
  const [pinned, editor] = await Promise.all(
    [page.locator(".pinned"), region(page, "Editor")].map((part) => part.boundingBox()),
  );
  expect(editor.y).toBeGreaterThanOrEqual(pinned.y + pinned.height);
  await expect(deck.button("Examples")).toBeHidden();
  await deck.button("Menu").press("Enter");
  await expect(page.getByRole("navigation").getByRole("button")).toHaveCount(7);
  await deck.button("New").press("Escape");
  await expect(deck.button("Menu")).toBeFocused();
  await expect(deck.button("Examples")).toBeHidden();
});
