import { expect, plainLink, test } from "./fixtures.js";

const BEAVER = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";
const picture = (page) => page.getByRole("img", { name: /Space-time/ });
const legend = (page) => page.getByText(/^Steps .* run down/);

/** Returns the share of the canvas's columns that have any paint, and how many strong hues the canvas shows. */
const inspect = (page) =>
  picture(page).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const [columns, hues] = [new Set(), new Set()];
    for (let at = 0; at < data.length; at += 4) {
      const [red, green, blue, alpha] = data.subarray(at, at + 4);
      if (alpha) columns.add((at / 4) % canvas.width);
      if (alpha === 255 && Math.max(red, green, blue) - Math.min(red, green, blue) > 150)
        hues.add(`${red > 150}${green > 150}${blue > 150}`);
    }
    return { filled: columns.size / canvas.width, hues: hues.size };
  });

test("it shows the whole run, goes to a step and saves", async ({ deck, page }) => {
  await deck.open();
  await deck.example("Busy beaver, 4");
  await deck.tab("Space-time");
  await expect(legend(page)).toContainText("Steps 0 to 107 run down, 1 step a row");
  const { height } = await picture(page).boundingBox();
  await picture(page).click({ position: { x: 5, y: height / 2 } });
  await deck.expectStatus(/Step 5[34] /);
  await deck.press("Reset");
  await picture(page).press("PageDown");
  await deck.expectStep(20);
  expect((await deck.download("Save as PNG")).content.subarray(1, 4).toString()).toBe("PNG");
  await deck.example("Langton");
  await expect(page.getByText("needs a one-dimensional tape")).toBeVisible();
});

test("it zooms down to single steps around the head, pans, and follows the run", async ({ deck, page }) => {
  await deck.load("bbchallenge", BEAVER);
  await deck.tab("Space-time");
  await expect(legend(page)).toContainText("Steps 0 to 47,176,870");
  await deck.goTo("30000000");
  await deck.expectStep("30,000,000");
  await deck.press(...Array(12).fill("Zoom space-time in"));
  await expect(legend(page)).toContainText(/Steps 29,999,99\d to 30,000,00\d run down, 1 step a row/);
  await picture(page).press("PageDown");
  await deck.expectStep("30,000,020");
  await expect(legend(page)).toContainText(/Steps 30,000,01\d /);
  const { x, y, height } = await picture(page).boundingBox();
  await page.mouse.move(x + 50, y + height - 5);
  await page.mouse.down();
  await page.mouse.move(x + 50, y + height - 5 - 320, { steps: 5 });
  await page.mouse.up();
  await expect(legend(page)).toContainText(/Steps 30,000,02\d /);
  await deck.expectStep("30,000,020");
  await deck.press("Fit the whole run");
  await expect(legend(page)).toContainText("Steps 0 to 47,176,870");
  await picture(page).press("+");
  await expect(legend(page)).not.toContainText("Steps 0 to 47,176,870");
});

test("it colours the head by state, with a key", async ({ deck, page }) => {
  await deck.load("bbchallenge", "1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
  await deck.tab("Space-time");
  await expect.poll(async () => (await inspect(page)).hues).toBe(1);
  await page.getByRole("combobox", { name: "Colour by" }).selectOption("state");
  await expect(page.getByRole("list", { name: "Colours of the states" })).toHaveText("ABCDZ");
  await expect.poll(async () => (await inspect(page)).hues).toBeGreaterThan(3);
});

test("a run of thousands of digits fills the picture, and leaves no scale behind", async ({ deck, page }) => {
  await deck.load("bbchallenge", "1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE");
  await deck.tab("Space-time");
  await deck.goTo("10^1000");
  await expect(legend(page)).toContainText("Steps 0 to 1.000… × 10^1000", { timeout: 60_000 });
  expect((await inspect(page)).filled).toBeGreaterThan(0.8);
  await deck.press("Reset");
  await expect(legend(page)).toContainText("Steps 0 to 255 ");
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveAttribute("aria-valuetext", "step 0 of 0");
});

test("it shows the branch that the user took", async ({ deck, page }) => {
  const code = "0 _ a r halt-accept\n0 _ b r 1\n1 _ b r 2\n2 _ b r halt-accept";
  await deck.open(plainLink({ language: "morphett", code, nondeterministic: "1" }));
  await deck.tab("Space-time");
  await expect(legend(page)).toContainText("Steps 0 to 1 ");
  await page.locator(".fork button").last().click();
  await expect(legend(page)).toContainText("Steps 0 to 3 ");
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("it has a row for each of the screen's dots", async ({ deck, page }) => {
    await deck.load("bbchallenge", BEAVER);
    await deck.tab("Space-time");
    const stride = Number(/([\d,]+) steps a row/.exec(await legend(page).textContent())[1].replaceAll(",", ""));
    const [dots, pixels] = await picture(page).evaluate((canvas) => [canvas.height, canvas.clientHeight]);
    expect(dots).toBe(2 * pixels);
    expect(47_176_870 / stride / dots).toBeCloseTo(1, 1);
  });
});
