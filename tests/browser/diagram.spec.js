import { expect, Playground, read, test } from "./fixtures.js";

/** Returns the text of each label that overlaps a state, another label or another edge. This runs in the page. */
function collisions(diagram) {
  const edges = [...diagram.querySelectorAll(".edge")].map((edge) => {
    const path = edge.querySelector("path");
    const points = Array.from({ length: path.getTotalLength() / 2 }, (_, index) => path.getPointAtLength(2 * index));
    return { text: edge.querySelector("text").textContent, box: edge.querySelector("rect").getBBox(), points };
  });
  const states = [...diagram.querySelectorAll(".node rect")].map((rect) => ({ box: rect.getBBox(), points: [] }));
  const meet = (a, { x, y, width = 0, height = 0 }) =>
    a.x < x + width && x < a.x + a.width && a.y < y + height && y < a.y + a.height;
  const isHit = (edge) =>
    [...edges, ...states].some(
      (other) => other !== edge && [other.box, ...other.points].some((part) => meet(edge.box, part)),
    );
  return edges.filter(isHit).map(({ text }) => text);
}

for (const width of [1280, 390]) {
  test(`no label of an example lies on a crossing, a loop or a state, at ${width} px`, async ({ deck, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await deck.open();
    const diagram = page.getByRole("group", { name: "State diagram" });
    const found = [];
    for (const { title } of JSON.parse(read("examples/index.json"))) {
      await deck.example(title);
      await expect(diagram.locator(".edge").first()).toBeAttached();
      found.push(...(await diagram.evaluate(collisions)).map((label) => `${title}: ${label}`));
    }
    expect(found).toEqual([]);
  });
}

/** Returns a state's offset from the diagram's first state, in the drawing's pixels before any zoom. */
const placeOf = (deck, name) =>
  deck.button(`State ${name}`).evaluate((state) => {
    const [own, first] = [state, state.parentNode.querySelector(".node")].map((node) =>
      node.querySelector("rect").getBBox(),
    );
    return [Math.round(own.x - first.x), Math.round(own.y - first.y)];
  });

test("a state stays where it is put, through edits, reloads, links and exports, until Tidy", async ({
  deck,
  page,
  browser,
}) => {
  await deck.load("tur", "0 a b R 1\n1 a b R 2\n");
  const before = await placeOf(deck, 2);
  const { x, y, width, height } = await deck.button("State 2").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 130, y + height / 2 + 78, { steps: 5 });
  await page.mouse.up();
  await expect.poll(async () => Math.round((await deck.button("State 2").boundingBox()).y - y)).toBe(78);
  for (const _ of [1, 2]) await deck.button("State 2").press("ArrowDown");
  const moved = [before[0] - 100, before[1] + 60 + 18];
  await expect.poll(() => placeOf(deck, 2)).toEqual(moved);
  await expect(deck.button("State 2")).toBeFocused();

  await deck.program.press("ControlOrMeta+End");
  await deck.program.pressSequentially("2 a b R 3");
  await expect(deck.button("State 3")).toBeVisible();
  await page.reload();
  expect(await placeOf(deck, 2)).toEqual(moved);
  const rows = [...(await deck.download("Save as SVG")).content.toString().matchAll(/y="([\d.-]+)">[02]</g)];
  expect(rows[1][1] - rows[0][1]).toBe(moved[1]);
  const png = (await deck.download("Save as PNG")).content;
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16) > 600]).toEqual(["PNG", true]);
  await deck.press("Share");
  const other = await new Playground(
    await browser.newPage(),
    await page.getByRole("textbox", { name: "Link", exact: true }).inputValue(),
  ).open();
  expect(await placeOf(other, 2)).toEqual(moved);
  await other.page.close();

  await deck.press("Close", "Tidy");
  await expect.poll(() => placeOf(deck, 2)).toEqual(before);
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => placeOf(deck, 2)).toEqual(moved);
});

test("a chain stays level when only some of its states have loops", async ({ deck }) => {
  await deck.load("tur", "0 a b R 1\n1 b b R 1\n1 a b R 2\n");
  expect([(await placeOf(deck, 1))[1], (await placeOf(deck, 2))[1]]).toEqual([0, 0]);
});

test("a failed download of the layout worker says so, and can be tried again", async ({ deck, page, context }) => {
  await context.route("**/layout-worker*", (route) => route.abort());
  await deck.load("tur", "0 a b R 1");
  const message = page.locator(".diagram-message");
  await expect(message).toContainText("could not be downloaded. Check the connection.");
  const failedAgain = page.waitForEvent("requestfailed");
  await deck.press("Try again");
  await failedAgain;
  await expect(message).toContainText("could not be downloaded");
  await context.unroute("**/layout-worker*");
  await deck.press("Try again");
  await expect(deck.button("State 1")).toBeVisible();
  await expect(message).toBeEmpty();
});

test("a layout worker that fails is not blamed on the machine's size", async ({ deck, page, context }) => {
  const body = `export default class extends EventTarget { postMessage() { this.onerror(); } terminate() {} }`;
  await context.route("**/layout-worker*", (route) => route.fulfill({ contentType: "text/javascript", body }));
  await deck.load("tur", "0 a b R 1");
  await expect(page.locator(".diagram-message")).toHaveText(/stopped with an error\. Try again$/);
});

test.describe("with fingers", () => {
  test.use({ hasTouch: true });

  test("a pinch zooms", async ({ deck, page }) => {
    await deck.open();
    const widthOf = async () => (await deck.button("State take").boundingBox()).width;
    const before = await widthOf();
    const { x, y } = await page.getByRole("group", { name: "State diagram" }).boundingBox();
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      devtools.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: offsets.map((offset, id) => ({ id, x: x + 400 + offset, y: y + 20 })),
      });
    await touch("touchStart", -40, 40);
    for (const offset of [50, 60, 70, 80]) await touch("touchMove", -offset, offset);
    await touch("touchEnd");
    await expect.poll(async () => (await widthOf()) / before).toBeCloseTo(2, 1);
  });
});

test("TikZ has the states where the page has them", async ({ deck }) => {
  await deck.load("morphett", "0 a b r 1\n1 a b r 2");
  const drop = async () => {
    const tikz = (await deck.download("Save as TikZ")).content.toString();
    const [first, second] = [...tikz.matchAll(/ at \(\d+, (\d+)\)/g)].map(([, y]) => Number(y));
    return second - first;
  };
  await expect(deck.button("State 1")).toBeVisible();
  expect(await drop()).toBe(0);
  for (let count = 0; count < 5; count++) await deck.button("State 1").press("ArrowDown");
  await expect.poll(drop).toBeGreaterThan(20);
});
