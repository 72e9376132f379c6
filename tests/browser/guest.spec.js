// Tests that a widget fits into the page around it, in its colours and its layout.
import { Deck, expect, read, SHOUT } from "./fixtures.js";
import { element, test, widget } from "./host.js";

const frameOf = (page) => page.getByRole("group", { name: "Turing machine" });
const CARD = { light: "rgb(255, 253, 248)", dark: "rgb(29, 31, 37)" };

test("the theme follows the page, whatever the system's is", async ({ page, host }) => {
  const expectTheme = (theme) => expect(frameOf(page)).toHaveCSS("background-color", CARD[theme]);
  for (const [colorScheme, style, theme] of [
    ["dark", "", "light"],
    ["light", "body { background: oklch(0.2 0.02 250) }", "dark"],
    ["dark", "html { background: #111 } main { background: #fffe }", "light"],
    ["light", "body { background: linear-gradient(#000, #123); color: #eee }", "dark"],
    ["dark", "html { color-scheme: light dark }", "dark"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await host(`<style>${style}</style><main>${element(SHOUT)}</main>`);
    await expectTheme(theme);
  }
  await page.emulateMedia({ colorScheme: "light" });
  await expectTheme("light");
  await page.evaluate(() => Object.assign(document.body.style, { background: "black" }));
  await expectTheme("dark");

  await host(element(SHOUT));
  for (const [preference, colorScheme, theme] of [
    ["night", "light", "dark"],
    ["day", "dark", "light"],
    ["os", "dark", "dark"],
    ["os", "light", "light"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(
      (name) => document.documentElement.setAttribute("class", name),
      `skin-theme-clientpref-${preference}`,
    );
    await expectTheme(theme);
  }
});

const PARAGRAPHS = `<p id="after">${"The text of the page goes on. ".repeat(12)}</p>`.repeat(12);

function sumShifts() {
  window.shift = 0;
  new PerformanceObserver((list) => {
    for (const { value, hadRecentInput } of list.getEntries()) if (!hadRecentInput) window.shift += value;
  }).observe({ type: "layout-shift" });
}

/** Delays every script and wasm, so that the page is painted between them and any layout shift is measured. */
const slowly = (context, site) =>
  context.route(`${site}**/*.{js,wasm}`, (route) => setTimeout(() => route.continue().catch(() => {}), 200));
const heightOf = async (locator) => (await locator.boundingBox()).height;

for (const width of [316, 1000]) {
  test(`Share's snippets move nothing, in a window of ${width} px`, async ({ deck, page, context, site, host }) => {
    const snippets = [];
    await deck.open();
    for (const example of ["Palindrome", "ROT13", "Langton", "Balanced brackets", "Negate in two runs"]) {
      await deck.example(example);
      await deck.expectStep(0);
      snippets.push(await deck.snippet("HTML element", "Element"));
      if (example === "Palindrome") snippets.push(await deck.snippet("Iframe", "Iframe"));
      await deck.press("Close");
    }
    await page.setViewportSize({ width, height: 800 });
    await page.addInitScript(sumShifts);
    await slowly(context, site);
    for (const snippet of snippets) {
      await host(`<h1>Heading</h1>${snippet}${PARAGRAPHS}`);
      const frame = page.locator("iframe, turing-deck");
      const shown = new Deck(snippet.startsWith("<iframe") ? frame.contentFrame() : frame);
      await shown.expectStep(0);
      const height = await heightOf(frame);
      for (let step = 1; step < 6; step++) {
        await shown.press("Step");
        await shown.expectStep(step);
        expect(await heightOf(frame)).toBe(height);
      }
      expect(await page.evaluate(() => window.shift), snippet).toBeLessThan(0.02);
    }
  });
}

test("a widget without kept room is as tall at every step, in a 300 px column", async ({ page, host }) => {
  await host(
    `<div style="width: 300px"><turing-deck><pre>${read("examples/tau/palindrome.tau")}</pre></turing-deck></div>`,
  );
  await widget(page).expectStep(0);
  const heights = await page.locator("turing-deck").evaluate(async (deck) => {
    const heights = [];
    for (let step = 0; step < 40; step++) heights.push(await deck.step().then(() => deck.offsetHeight));
    return heights;
  });
  await widget(page).expectStatus("Halted");
  expect(new Set(heights).size).toBe(1);
});

test("a compact block stays as it was, and loads nothing until Run", async ({ page, context, site, host }) => {
  const block = `<pre style="padding: 1em; border: 1px solid">${SHOUT}</pre>`;
  const places = () => Promise.all(["pre", "#after"].map((part) => page.locator(part).first().boundingBox()));
  await host(`<h1>Heading</h1>${block}${PARAGRAPHS}`);
  const before = await places();
  const addresses = [];
  context.on(
    "request",
    (request) => request.url().startsWith(site) && addresses.push(request.url().slice(site.length)),
  );
  await page.addInitScript(sumShifts);
  await slowly(context, site);
  await host(`<h1>Heading</h1>${element(block, 'compact input="hi"')}${PARAGRAPHS}`);
  await expect(widget(page).button("Run")).toBeVisible();
  // This wait shows that nothing moves and nothing more is downloaded, so there is no event to wait for.
  await page.waitForTimeout(500);
  expect(await places()).toEqual(before);
  expect(addresses.filter((address) => /widget|wasm/.test(address))).toEqual([]);
  await widget(page).button("Run").press("Enter");
  await widget(page).expectOutput("HI");
  await expect(widget(page).button("Run")).toBeFocused();
  expect(await page.evaluate(() => window.shift)).toBeLessThan(0.02);
});

test("on paper the whole program stands above the tape", async ({ page, host }) => {
  const source = `${SHOUT}\n`.repeat(26);
  for (const room of ["", '<svg data-room width="0" height="440"></svg>']) {
    await page.emulateMedia({ media: "screen" });
    await host(element(`<pre>${source}</pre>${room}`, 'input="hi" theme="dark"'));
    await widget(page).expectStep(0);
    await page.emulateMedia({ media: "print" });
    const [text, box] = await Promise.all(
      [".program pre:not(.lights)", ".program"].map((part) => page.locator(part).boundingBox()),
    );
    expect(text.height).toBeGreaterThan(26 * 20);
    expect(box.height).toBeGreaterThanOrEqual(text.height);
    expect((await widget(page).tape.boundingBox()).y).toBeGreaterThan(text.y + text.height);
    await expect(widget(page).button("Run")).toBeHidden();
    await expect(frameOf(page)).toHaveCSS("background-color", CARD.light);
  }
});
