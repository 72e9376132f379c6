import { expect, SHOUT, test } from "./fixtures.js";

const countAnimations = () => {
  const animate = Element.prototype.animate;
  window.animated = [];
  Element.prototype.animate = function (...args) {
    window.animated.push(this.className || this.textContent);
    return animate.apply(this, args);
  };
};

test("a step shows the write and the move, and lights the next rule", async ({ deck, page }) => {
  await page.addInitScript(countAnimations);
  await page.clock.install();
  await deck.load("tur", "0 a X R 1\n1 b Y R 0", "ab");
  await expect(deck.program.locator(".next-rule")).toHaveText("0 a X R 1");
  // A step that comes right after the last one is not animated.
  await page.clock.fastForward(1000);
  await deck.press("Step");
  await expect(deck.program.locator(".next-rule")).toHaveText("1 b Y R 0");
  await expect(deck.tape.locator(".flag")).toHaveText("1");
  expect(await page.evaluate(() => window.animated)).toEqual(["ribbon", "X"]);
});

test("reduced motion is respected", async ({ deck, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.addInitScript(countAnimations);
  await deck.load("tur", SHOUT, "abc");
  await deck.press("Run");
  await deck.expectOutput("ABC");
  expect(await page.evaluate(() => window.animated)).toEqual([]);
});

test("the tape pans, and follows the head again", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "abc");
  const head = deck.tape.locator(".head");
  const { x, y } = await head.boundingBox();
  await page.mouse.move(x, y + 20);
  await page.mouse.down();
  await page.mouse.move(x - 100, y + 20, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await head.boundingBox()).x).toBeCloseTo(x - 100);
  await deck.tape.press("ArrowLeft");
  await expect.poll(async () => (await head.boundingBox()).x).toBeCloseTo(x - 58);
  await deck.press("Follow head");
  await expect.poll(async () => (await head.boundingBox()).x).toBeCloseTo(x);
});

test("long symbol names fit their cells", async ({ deck }) => {
  await deck.load("tau", "symbols = o, a_rather_long_name\ntape = a_rather_long_name\nstart = HALT\n---");
  const name = deck.tape.getByText("a_rather_long_name");
  expect(await name.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);
});

test("tur shows its grid, stack and clipboard", async ({ deck, page }) => {
  await deck.load("tur", "0 a ', D 0  0 b 'c R 0", "a\nb");
  await deck.press("Run to end");
  await expect(deck.tape).toHaveAccessibleName(/grid: the head is on blank, in column 1 of row 1/);
  await expect(page.getByRole("group", { name: "Stack" })).toHaveText(/1 deep, top firsta$/);
  await expect(page.getByRole("group", { name: "Clipboard" })).toHaveText(/b$/);
  const picture = () => deck.tape.evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await deck.press("Zoom tape in");
  await expect.poll(picture).not.toBe(before);
});

test("Fit all shows the whole plane, however large", async ({ deck }) => {
  /**
   * Returns nine characters, one for each ninth of the grid, row by row: `#` if anything is drawn there and `.`
   * if not.
   */
  const sketch = () =>
    deck.tape.evaluate((canvas) => {
      const [width, height] = [canvas.width / 3, canvas.height / 3];
      const part = (index) =>
        canvas.getContext("2d").getImageData((index % 3) * width, Math.floor(index / 3) * height, width, height);
      return Array.from({ length: 9 }, (_, index) => (part(index).data.some(Boolean) ? "#" : ".")).join("");
    });
  await deck.load("tur", "0 '_ x D 0");
  await deck.goTo("100000");
  await deck.expectStep("100,000");
  await expect.poll(sketch).toBe(".#..#....");
  await deck.press("Fit all");
  await expect.poll(sketch).toBe(".#..#..#.");
  await deck.press("Zoom tape in");
  await expect.poll(sketch).toBe(".#..#....");
});

test("TuringLang shows its ends, its command and what READ printed, also on the way back", async ({ deck, page }) => {
  await deck.open();
  await deck.example("Negate in two runs");
  const command = page.getByRole("group", { name: "Command" });
  await expect(deck.tape.locator(".first")).toHaveText("0");
  await deck.goTo("9");
  await expect(command).toContainText("RUNline 15");
  await expect(deck.tape.locator(".last")).toHaveText(".");
  await deck.expectOutput("[00101100.]\n[11010011.]");
  await deck.press("Step back");
  await expect(command).toContainText("RUNline 9");
  await deck.expectOutput("[00101100.]");
});

test("the diagram lights the state and edge, pans, zooms, leads to the source and saves", async ({ deck, page }) => {
  await deck.open();
  const diagram = page.getByRole("group", { name: "State diagram" });
  await deck.press("Step");
  await expect(diagram.locator(".node.lit")).toHaveText("has_a");
  await expect(diagram.locator(".edge.lit text")).toHaveText("a,b→R");
  const node = deck.button("State fail");
  const before = await node.boundingBox();
  await diagram.press("ArrowLeft");
  expect((await node.boundingBox()).x).toBeCloseTo(before.x + 40);
  await deck.press("Zoom diagram out");
  expect((await node.boundingBox()).width).toBeLessThan(before.width);
  await node.click();
  await expect(node).toBeFocused();
  await expect(deck.program.locator(".use")).toHaveText("fail");
  await expect(deck.program.locator(".use")).toBeInViewport();
  await node.dblclick();
  await expect(deck.program).toBeFocused();
  await expect(deck.program.getByText("# Clear the tape")).toBeInViewport();
  expect((await deck.download("Save as SVG")).content.toString()).toMatch(/^<svg xmlns=.*>want_b<\/text>/s);
  expect((await deck.download("Save as DOT")).content.toString()).toMatch(/^digraph/);
  expect((await deck.download("Save as TikZ")).content.toString()).toContain("want\\_b");
});

test("an 8,000-state machine runs, and the diagram bows out", async ({ deck, page }) => {
  await deck.open();
  await deck.openFile(
    "large.tm",
    `${Array.from({ length: 8000 }, (_, state) => `${state} _ 1 r ${state + 1}`).join("\n")}\n8000 _ _ * halt`,
  );
  await expect(page.getByText("too large to draw")).toBeVisible();
  await deck.press("Run to end");
  await deck.expectStatus("Halted after 8,001 steps");
});
