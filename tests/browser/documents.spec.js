import { expect, Playground, plainLink, read, SHOUT, test } from "./fixtures.js";

async function write(deck, name, source) {
  await deck.press("New");
  await deck.language.selectOption("tur");
  await deck.name.fill(name);
  await deck.write(source);
}

async function reopen(deck, name) {
  await deck.press("Documents");
  await deck.page.getByRole("button", { name: new RegExp(`^${name} tur`) }).click();
}

test("a reload, an example and a link all leave the work whole", async ({ deck, page }) => {
  await deck.open();
  await write(deck, "Mine", SHOUT);
  await deck.input.fill("abc");
  await page.reload();
  await expect(deck.program).toHaveText(SHOUT);
  await deck.example("Add one");
  await deck.write("changed");
  await deck.open(plainLink({ code: "(0, 65, 1, 0)" }));
  await expect(deck.language).toHaveValue("scriptur");
  await deck.write("(0, 66, 1, 0)");
  await page.reload();
  await expect(deck.program).toHaveText("(0, 66, 1, 0)");
  await reopen(deck, "Mine");
  await expect(deck.program).toHaveText(SHOUT);
  await expect(deck.input).toHaveValue("abc");
  await deck.press("Documents");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(3);
});

test("two tabs on one document keep both versions", async ({ deck, context, site }) => {
  await deck.open();
  await write(deck, "Mine", "0 a b R 0");
  const second = await new Playground(await context.newPage(), site).open();
  await expect(second.program).toHaveText("0 a b R 0");
  await second.write("0 x y R 0");
  await expect(deck.alert).toContainText("Another tab changed this document");
  await deck.page.reload();
  await expect(deck.program).toHaveText("0 a b R 0");
  await reopen(deck, "Mine");
  await expect(deck.program).toHaveText("0 x y R 0");
});

test("a second tab's breakpoint, speed and input reach the first, and make no second document", async ({
  deck,
  page,
  context,
  site,
}) => {
  await deck.open();
  await write(deck, "Mine", "0 a b R 0");
  const second = await new Playground(await context.newPage(), site).open();
  await second.program.press("F9");
  await expect(page.locator(".breakpoint")).toHaveText("1");
  await second.page.getByRole("slider", { name: "Speed" }).press("End");
  await expect(page.getByRole("slider", { name: "Speed" })).toHaveAttribute("aria-valuetext", "flat out");
  await second.input.fill("aa");
  await expect(deck.input).toHaveValue("aa");
  await deck.write("0 a c R 0");
  await expect(second.program).toHaveText("0 a c R 0");
  await deck.name.fill("Ours");
  await expect(second.name).toHaveValue("Ours");
  for (const tab of [deck, second]) await expect(tab.page.locator(".notice")).toHaveCount(0);
  await deck.press("Documents");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^Ours/]);
});

test("a tab that has followed a breakpoint still keeps its text when the other tab replaces it", async ({
  deck,
  page,
  context,
  site,
}) => {
  await deck.open();
  await write(deck, "Mine", "0 a b R 0");
  const second = await new Playground(await context.newPage(), site).open();
  await second.program.press("F9");
  await expect(page.locator(".breakpoint")).toHaveText("1");
  await second.write("0 x y R 0");
  await expect(deck.alert).toContainText("Another tab changed this document");
  await expect(deck.program).toHaveText("0 a b R 0");
});

test("a deletion can be undone", async ({ deck, page }) => {
  await deck.open();
  await write(deck, "Kept", SHOUT);
  await write(deck, "Gone", SHOUT);
  await deck.press("Documents", "Delete Kept", "Undo", "Delete Gone");
  await page.reload();
  await deck.press("Documents");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^Kept/]);
});

test("blocked storage is said, and the work lasts as long as the tab", async ({ deck, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await deck.open();
  await write(deck, "Mine", SHOUT);
  await expect(deck.alert).toContainText("The browser blocks storage");
  await deck.example("Add one");
  await reopen(deck, "Mine");
  await expect(deck.program).toHaveText(SHOUT);
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
});

test("full storage is said", async ({ deck, page }) => {
  await deck.open();
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0; key++) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await deck.write(SHOUT);
  await expect(deck.alert.first()).toContainText("storage is full");
  await expect(deck.program).toHaveText(SHOUT);
});

test("a version 1 document opens whole, and a newer one is left alone", async ({ deck, page }) => {
  const stored = JSON.parse(read("tests/frozen/storage-v1.json"));
  const newer = { "turingdeck:document:9": '{"version":99}' };
  await deck.open();
  await page.evaluate((items) => Object.assign(localStorage, items), { ...stored, ...newer });
  await page.goto(`${deck.site}?again`);
  await expect(deck.name).toHaveValue("Frozen ✓");
  await expect(deck.input).toHaveValue("ab");
  await expect(page.getByRole("checkbox", { name: "Spaces are units" })).toBeChecked();
  await expect(page.getByRole("slider", { name: "Speed" })).toHaveAttribute("aria-valuetext", "flat out");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await deck.press("Run");
  await deck.expectStatus("Step 2 Paused at a breakpoint");
  await deck.tab("Tests");
  await deck.press("Run tests");
  await expect(page.getByText("1 of 1 test passed.")).toBeVisible();
  await deck.write(SHOUT);
  expect(await page.evaluate(() => localStorage["turingdeck:document:9"])).toBe('{"version":99}');
});

test("a tab that has not edited follows the one that does", async ({ deck, context, site }) => {
  await deck.open();
  await write(deck, "Mine", "0 a b R 0");
  const idle = await new Playground(await context.newPage(), site).open();
  await deck.write(SHOUT);
  await expect(idle.program).toHaveText(SHOUT);
  await deck.press("Documents");
  await expect(deck.page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
  await deck.press("Delete Mine");
  await expect(idle.alert).toContainText("Another tab deleted this document");
});

test("it asks the browser to keep documents, and says so where that is refused", async ({ deck, page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => location.search === "?kept";
  });
  await deck.open();
  await write(deck, "Mine", SHOUT);
  await deck.press("Back up");
  await expect(page.getByText("would not promise to keep them")).toBeVisible();
  await deck.open("?kept");
  await deck.press("Documents");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
  await expect(page.getByText(/would not promise|Back up/).filter({ visible: true })).toHaveCount(0);
});

test("a backup carries every document to another browser, and overwrites nothing", async ({
  deck,
  page,
  browser,
  site,
}) => {
  await deck.open();
  await write(deck, "One", SHOUT);
  await write(deck, "Two", "0 a b R 0");
  await deck.press("Documents");
  const { name, content } = await deck.download("Export all");

  const other = await new Playground(await browser.newPage(), site).open();
  await write(other, "One", "0 x y R 0");
  await other.press("Documents");
  for (const words of ["Imported 2 documents.", "Imported 0 documents. Already here: 2."]) {
    await other.openFile(name, content, "Import");
    await expect(other.page.getByRole("dialog").getByRole("status")).toHaveText(words);
  }
  await expect(other.page.getByRole("dialog").getByRole("listitem")).toHaveText([/^One/, /^Two/, /^One/]);
  await other.page.close();

  await deck.press("Close");
  await deck.dropFile("old.json", read("tests/frozen/backup-v1.json"));
  await expect(deck.alert).toContainText("Imported 1 document.");
  await reopen(deck, "Frozen ✓");
  await deck.press("Run");
  await deck.expectStatus("Step 2 Paused at a breakpoint");
  await deck.tab("Tests");
  await expect(page.getByRole("textbox", { name: "Expected of test 1" })).toHaveValue("Xé");
});

test("a damaged, newer or foreign backup is named, and nothing is lost", async ({ deck, page }) => {
  const frozen = read("tests/frozen/backup-v1.json");
  const { documents, ...head } = JSON.parse(frozen);
  const [sound] = documents;
  const withTests = (tests) => ({ ...sound, work: { ...sound.work, tests } });
  const [test] = sound.work.tests;
  const broken = [
    { ...sound, name: { toString: 1, valueOf: 1 } },
    ...[[null], [{ ...test, expects: null }], [{ ...test, expects: "luck" }], Array(1001).fill(test)].map(withTests),
  ];
  await deck.open();
  await write(deck, "Mine", SHOUT);
  await deck.press("Documents");
  for (const [content, words] of [
    [frozen.slice(0, 300), "cut off or damaged"],
    [JSON.stringify({ ...head, version: 99 }), "newer Turingdeck"],
    [SHOUT, "not a backup"],
    [
      JSON.stringify({ ...head, documents: [...documents, ...broken, 7] }),
      /Imported 1 document.*6 documents, from number 2/,
    ],
  ]) {
    await deck.openFile("backup.json", content, "Import");
    await expect(page.getByRole("dialog").getByRole("status")).toContainText(words);
  }
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^Mine/, /^Frozen/]);
});

test("of several files, each that is refused is named", async ({ deck, page }) => {
  await deck.open();
  const files = { "a.pdf": "%PDF\0\0\0\x01", "b.tur": SHOUT, "c.zip": "PK\x03\x04\0\0\0", "d.tur": SHOUT };
  const chooser = page.waitForEvent("filechooser");
  await deck.press("Open");
  const contents = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await (await chooser).setFiles(contents);
  await expect(deck.alert).toHaveText([/Cannot open a.pdf.*Cannot open c.zip/, /^2 files are now under Documents/]);
});
