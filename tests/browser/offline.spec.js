import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../../scripts/serve.js";
import { root, run } from "../../scripts/shell.js";
import { test as base, expect, Playground, SHOUT } from "./fixtures.js";
import { element, widget } from "./host.js";

const test = base.extend({
  serviceWorkers: "allow",
  /** Serves a private copy of the site, which a test may upgrade or stop. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "turingdeck-host-"));
    cpSync(join(root, "dist/site"), join(folder, "deck"), { recursive: true });
    const server = await serve(folder, 0);
    await use({ ...server, folder });
    server.close();
    rmSync(folder, { recursive: true, force: true });
  },
  deck: ({ page, server }, use) => use(new Playground(page, `${server.url}deck/`)),
});

const untilKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
const cacheNames = (page) => page.evaluate(() => caches.keys());

async function useEveryPart(deck) {
  await deck.example("Busy beaver, 5");
  await deck.press("Run to end");
  await deck.expectStatus("Halted after 47,176,870 steps");
  await expect(deck.button("State E")).toBeVisible();
  await deck.snippet("GIF", "GIF wikitext");
  await deck.tab("HTML element");
  await widget(deck.page).expectStep(0);
  expect((await deck.download("Save as web page")).content.length).toBeGreaterThan(500_000);
  await deck.press("Close");
}

test("after one visit it reloads and works with no network, and can be installed", async ({ deck, page, server }) => {
  await deck.open();
  await deck.write("# mine");
  await untilKept(page);
  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  server.close();
  await devtools.send("Network.clearBrowserCache");
  await page.reload();
  await expect(deck.program).toHaveText("# mine");
  await useEveryPart(deck);
  await deck.open(`index.html?again#code=${encodeURIComponent(SHOUT)}`);
  await expect(deck.program).toHaveText(SHOUT);
});

test("an upgrade leaves an open tab whole, and arrives at the next load", async ({ deck, page, context, server }) => {
  await deck.open();
  await untilKept(page);
  await deck.write("# before");
  // The site is rebuilt with other settings, so that its scripts get new file names, as in a real upgrade.
  const site = join(server.folder, "deck");
  const before = readdirSync(join(site, "assets"));
  const options = ["--outDir", site, "--emptyOutDir", "--minify", "false", "--logLevel", "warn"];
  run("vite", ["build", "www", ...options], { TURINGDECK_URL: "https://example.org/next/" });
  const gone = before.filter((file) => !readdirSync(join(site, "assets")).includes(file));
  expect(gone.join()).toMatch(/gif.*index.*standalone/);

  const replaced = page.evaluate(
    () => new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", () => resolve())),
  );
  const upgraded = await new Playground(await context.newPage(), deck.site).open();
  await expect(upgraded.program).toHaveText("# before");
  expect(await upgraded.snippet("Iframe", "Iframe")).toContain("https://example.org/next/");
  await replaced;
  await upgraded.page.close();

  await deck.write("# during");
  await useEveryPart(deck);
  expect(await deck.snippet("Iframe", "Iframe")).toContain(deck.site);
  server.close();
  await deck.open("?reloaded");
  await expect(deck.program).toHaveText("# during");
  expect(await deck.snippet("Iframe", "Iframe")).toContain("https://example.org/next/");
});

test("a host that is partway through an upgrade does not replace the offline copy", async ({ deck, page, server }) => {
  await deck.open();
  await untilKept(page);
  const names = await cacheNames(page);
  const script = join(server.folder, "deck/service-worker.js");
  writeFileSync(
    script,
    readFileSync(script, "utf8").replace('"version":"', '"version":"next').replace('"entry":"', '"entry":"next'),
  );
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing.state;
  });
  expect([outcome, await cacheNames(page)]).toEqual(["redundant", names]);
});

test("the service worker keeps to its folder, and widgets install none", async ({ deck, page, server }) => {
  const scopes = () =>
    page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope));
  writeFileSync(
    join(server.folder, "blog.html"),
    `<script src="deck/embed.js"></script>${element(SHOUT, 'input="a"')}<iframe src="deck/embed.html#code=x"></iframe>`,
  );
  await page.clock.install();
  await page.goto(`${server.url}blog.html`);
  await widget(page).expectStep(0);
  await page.evaluate(() => caches.open("the blog's own"));
  // The playground registers its service worker after a delay, so a widget gets the time to do the same.
  await page.clock.runFor(2000);
  expect(await scopes()).toEqual([]);
  await deck.open();
  await untilKept(page);
  await page.goto(`${server.url}blog.html`);
  expect(await scopes()).toEqual([deck.site]);
  expect(await page.evaluate(() => navigator.serviceWorker.controller)).toBeNull();
  expect(await cacheNames(page)).toContain("the blog's own");
});
