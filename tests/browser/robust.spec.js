import { deflateSync, gzipSync } from "node:zlib";
import { expect, MARKUP, plainLink, read, SHOUT, test } from "./fixtures.js";

const coreWorker = (page) => page.workers().find((worker) => !worker.url().startsWith("blob:"));

test("the page runs every language within 1,000 KB gzipped, from one wasm in its own folder", async ({
  deck,
  context,
  site,
}) => {
  const addresses = new Set();
  context.on("request", (request) => request.url().startsWith("blob:") || addresses.add(request.url()));
  await deck.open();
  await expect(deck.button("State take")).toBeVisible();
  const samples = Object.entries(JSON.parse(read("www/pkg/editing.json")));
  expect(samples).toHaveLength(9);
  for (const [language, { sample }] of samples) {
    await deck.open(plainLink({ language, code: sample, name: language }));
    await expect(deck.name).toHaveValue(language);
    await deck.press("Run to end");
    await deck.expectStatus(/(Halted|Accepted|Rejected) after/);
  }
  expect([...addresses].filter((address) => !address.startsWith(site))).toEqual([]);
  expect([...addresses].filter((address) => address.endsWith(".wasm"))).toEqual([
    expect.stringContaining("turingdeck_bg"),
  ]);
  let bytes = 0;
  for (const address of addresses) bytes += gzipSync(await (await fetch(address)).arrayBuffer()).length;
  console.log(`${test.info().title}: ${bytes} bytes`);
  expect(bytes).toBeLessThanOrEqual(1_000_000);
});

test("the policy stops an inline script", async ({ context, site }) => {
  const page = await context.newPage();
  for (const file of ["index.html", "embed.html"]) {
    await page.goto(site + file);
    await page.addScriptTag({ content: "window.ran = true" }).catch(() => {});
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  }
});

test("markup in names, symbols, output and messages stays text", async ({ deck, page }) => {
  await deck.load("morphett", `0 * < r ${MARKUP}\n${MARKUP} * * r ${MARKUP}"\\&\x1b\n${MARKUP}2 a a r 0`, `x${MARKUP}`);
  await deck.name.fill(MARKUP);
  await deck.press("Step");
  for (const part of [deck.tape, deck.output, deck.status, deck.problems, deck.button(`State ${MARKUP}`)])
    await expect(part).toContainText(MARKUP.slice(0, 15));
  const { name, content } = await deck.download("Save as SVG");
  expect(name).not.toMatch(/[<>/]/);
  const tags = await page.evaluate(
    (text) => [
      ...new Set(
        [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*")].map(
          (element) => element.localName,
        ),
      ),
    ],
    content.toString(),
  );
  expect(tags.sort()).toEqual(["g", "path", "polygon", "rect", "svg", "text", "title"]);
  await deck.tab("Tests");
  await deck.press("Add test");
  await page.getByRole("textbox", { name: "Tape of test 1" }).fill(`x${MARKUP}`);
  await deck.press("Run tests");
  await expect(page.locator(".result")).toContainText(MARKUP);
  for (const dialog of ["Documents", "Convert to…", "Share"]) {
    await deck.press(dialog);
    await expect(page.getByRole("dialog")).toContainText(MARKUP);
    await expect(page.locator("img[onerror]")).toHaveCount(0);
    await deck.press("Close");
  }
});

for (const [how, kill] of [
  ["throws", () => void setTimeout(() => new WebAssembly.Instance(null))],
  ["vanishes", () => void setTimeout(() => self.close())],
]) {
  test(`a worker that ${how} is said, and replaced`, async ({ context, site }) => {
    const page = await context.newPage();
    await page.goto(`${site}#language=tur&code=${encodeURIComponent(SHOUT)}&input=hi`);
    await expect(page.getByText("Step 0", { exact: true })).toBeVisible();
    await coreWorker(page).evaluate(kill);
    await expect(page.getByRole("alert")).toContainText("a new one was started", { timeout: 40_000 });
    await page.getByRole("button", { name: "Run to end" }).click();
    await expect(page.getByRole("group", { name: "Output" })).toHaveText("HI");
  });
}

test("wasm that cannot load is said, and the editor still saves", async ({ deck, context, page }) => {
  await context.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await deck.open();
  await expect(deck.alert).toContainText("could not load");
  await deck.write(SHOUT);
  await page.reload();
  await expect(deck.program).toHaveText(SHOUT);
});

test("past a limit the refusal is clear, and the text is intact", async ({ deck }) => {
  for (const [language, source, words] of [
    ["turinglang", "ELONGATE R 0 99999999999", "memory limit"],
    ["scriptur", "(0, 65, 4611686018427387904, 1)", "limit"],
    ["tur", "0 '_ x R 1 1 '_ x D 0", "memory limit"],
    ["tur", "0 '_ ', _ 0", "stack would pass the memory limit"],
  ]) {
    await deck.load(language, source);
    await expect(deck.program).toHaveText(source);
    await deck.press("Run to end");
    await deck.expectStatus(new RegExp(`Error after.*${words}`));
    await expect(deck.program).toHaveText(source);
  }
  const bomb = deflateSync(Buffer.alloc(200e6))
    .toString("base64")
    .replaceAll("=", "")
    .replaceAll("z", "z0")
    .replaceAll("+", "z1")
    .replaceAll("/", "z2");
  await deck.open(`#v1.${bomb}`);
  await expect(deck.alert).toContainText("too large");
  await deck.openFile("errors.sct", "(x)\n".repeat(10_000));
  await expect(deck.problems.getByRole("listitem").last()).toContainText("more errors are not shown");
});

test("the site needs nothing that Safari 16.4 lacks", async ({ deck, page }) => {
  await page.addInitScript(() => {
    for (const [owner, ...names] of [
      [URL, "canParse", "parse"],
      [Promise, "withResolvers", "try"],
      [Object, "groupBy"],
      [Map, "groupBy"],
      [Uint8Array.prototype, "toBase64"],
      [window, "requestIdleCallback"],
    ])
      for (const name of names) delete owner[name];
  });
  await deck.open();
  await deck.snippet("HTML element", "Element");
  await expect(page.getByRole("link", { name: "Open in playground" })).toBeVisible();
  const styles = await page
    .locator("turing-deck")
    .evaluate(({ shadowRoot }) =>
      [...document.styleSheets, ...shadowRoot.adoptedStyleSheets].flatMap(({ cssRules }) =>
        [...cssRules].map(({ cssText }) => cssText),
      ),
    );
  expect(styles.length).toBeGreaterThan(200);
  expect(styles.filter((rule) => /light-dark\(|&/.test(rule))).toEqual([]);
});
