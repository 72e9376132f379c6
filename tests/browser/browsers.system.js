// Tests the main features in WebKit and Firefox.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, SHOUT } from "./fixtures.js";
import { test as base } from "./host.js";
import { BROWSER_NAMES, startBrowser } from "./webdriver.js";

const OUTPUT = '[aria-label="Output"]';

for (const name of BROWSER_NAMES) {
  const test = base.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    other: async ({}, use, info) => {
      const browser = await startBrowser(name);
      await use(browser);
      writeFileSync(info.outputPath("last.png"), await browser.driver.takeScreenshot(), "base64");
      await browser.quit();
    },
  });

  test(`${name}: the playground runs, saves, draws and shares`, async ({ other, site }) => {
    await other.driver.get(site);
    await other.expectText(".node.lit", "take");
    await other.press("New");
    await (await other.find(".cm-content")).sendKeys("1RB1LB_1LA1RZ");
    await other.press("Switch to bbchallenge");
    await other.expectText(".badge", "Step 0");
    await other.driver.navigate().refresh();
    await other.expectText(".badge", "Step 0");
    await other.press("Run to end");
    await other.expectText(".badge", "Halted after 6 steps");
    await other.press("Share");
    await other.press("GIF");
    const picture = await other.find(".film > img");
    await expect.poll(() => picture.getAttribute("naturalWidth")).toBe("320");
    const link = await (await other.find('[aria-label="Link"]')).getAttribute("value");
    await other.driver.get("about:blank");
    await other.driver.get(link);
    await other.expectText(".badge", "Step 0");
    await other.press("Step");
    await other.expectText(".node.lit", "B");
  });

  test(`${name}: the element, the sandboxed iframe and a saved page run`, async ({ other, deck, page, host }) => {
    await deck.load("tur", SHOUT, "hi");
    const [element, iframe] = [await deck.snippet("HTML element", "Element"), await deck.snippet("Iframe", "Iframe")];
    const file = test.info().outputPath("saved.html");
    writeFileSync(file, (await deck.download("Save as web page")).content);
    const expectItRuns = async () => {
      await other.press("Run");
      await other.expectText(OUTPUT, "HI");
    };
    await other.driver.get(pathToFileURL(file).href);
    await expectItRuns();
    for (const snippet of [iframe, element.replace("<turing-deck", "<turing-deck compact"), element]) {
      await host(`<body style="background: #111">${snippet}`);
      await other.driver.get(page.url());
      if (snippet === iframe) await other.driver.switchTo().frame(0);
      await expectItRuns();
      await other.driver.switchTo().defaultContent();
    }
    expect(await (await other.find(".turingdeck")).getAttribute("data-theme")).toBe("dark");
  });
}
