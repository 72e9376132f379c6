import { expect, Playground, plainLink, read, SHOUT, test } from "./fixtures.js";

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test("a link restores the machine at its step in another profile", async ({ deck, page, browser }) => {
  await deck.open();
  await deck.example("Balanced brackets");
  await deck.input.fill("(()[])");
  await deck.goTo("5");
  await deck.expectStep(5);
  await deck.press("Share");
  await expect(page.getByText("Link copied")).toBeVisible();
  const fromTheStart = await clipboard(page);
  expect(fromTheStart).toMatch(/\/site\/#v1\.[0-9A-Za-z]+$/);
  await page.getByRole("checkbox", { name: /current step/ }).check();
  await expect.poll(() => clipboard(page)).not.toBe(fromTheStart);
  const link = await clipboard(page);
  expect(await deck.snippet("Wiki template", "Template call")).toContain("|step=5|");
  await page.getByRole("checkbox", { name: "With its 4 tests" }).uncheck();
  await expect.poll(async () => (await clipboard(page)).length).toBeLessThan(link.length);
  await deck.press("Close", "Share");
  await expect(page.getByRole("tabpanel", { name: "Wiki template" })).toBeVisible();
  await deck.press("Close");

  const other = await new Playground(await browser.newPage(), link).open();
  await other.expectStep(5);
  await expect(other.name).toHaveValue("Balanced brackets");
  await expect(other.tape).toHaveAccessibleName(await deck.tape.getAttribute("aria-label"));
  await expect(other.page.getByRole("group", { name: "Stack" })).toHaveText(
    await page.getByRole("group", { name: "Stack" }).textContent(),
  );
  await other.tab("Tests");
  await other.press("Run tests");
  await expect(other.page.getByText("4 of 4 tests passed.")).toBeVisible();
  await other.page.close();
});

test("the page makes the same link as the command, and opens a frozen one whole", async ({ deck, page }) => {
  const { simple, full } = JSON.parse(read("tests/frozen/links-v1.json"));
  await deck.load("tur", SHOUT, "hi");
  await deck.press("Share");
  await expect(page.getByRole("textbox", { name: "Link", exact: true })).toHaveValue(`${deck.site}#${simple}`);
  await deck.press("Close");
  await deck.open(`#${full}`);
  await deck.expectStep(1);
  await deck.press("Run");
  await deck.expectStatus("Step 2 Paused at a breakpoint");
  await deck.tab("Tests");
  await expect(page.getByRole("textbox", { name: "Step limit of test 1" })).toHaveValue("1e3");
  await deck.press("Run tests");
  await expect(page.getByText("1 of 1 test passed.")).toBeVisible();
});

test("a cut-off, damaged or newer link gets a message, and the work stays", async ({ deck }) => {
  const { full } = JSON.parse(read("tests/frozen/links-v1.json"));
  await deck.open(`#${full.slice(0, -9)}`);
  await expect(deck.alert).toContainText("cut off or damaged");
  await deck.write(SHOUT);
  for (const [fragment, words] of [
    ["#v7.abc", "newer Turingdeck"],
    ["#language=tau&code=%E0%A4%A", "cut off or damaged"],
    ["#language=tao&code=x", "did you mean tau"],
  ]) {
    await deck.open(fragment);
    await expect(deck.alert.first()).toContainText(words);
    await expect(deck.program).toHaveText(SHOUT);
  }
});

test("pasting a link into the tab, back and forward all work", async ({ deck, page }) => {
  await deck.open();
  await deck.write("# mine");
  await deck.open("#language=tur&code=0+a+%2B+R+0&input=a+a");
  await expect(deck.program).toHaveText("0 a + R 0");
  await expect(deck.input).toHaveValue("a a");
  await deck.open(plainLink({ code: SHOUT }));
  await expect(deck.program).toHaveText(SHOUT);
  await page.goBack();
  await expect(deck.program).toHaveText("0 a + R 0");
  await page.goBack();
  await expect(deck.program).toHaveText("# mine");
  await page.goForward();
  await expect(deck.program).toHaveText("0 a + R 0");
});

test("each way to embed has a preview that runs", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "hi");
  await deck.press("Share");
  const preview = page.getByRole("group", { name: "Preview" });
  await expect(preview.getByRole("link", { name: "Run this program" })).toHaveAttribute("href", /#v1\./);
  for (const [tab, scope] of [
    ["Wiki gadget", preview],
    ["HTML element", preview],
    ["Iframe", preview.frameLocator("iframe")],
  ]) {
    await deck.tab(tab);
    await scope.getByRole("button", { name: "Run", exact: true }).click();
    await expect(scope.getByRole("group", { name: "Output" })).toHaveText("HI");
  }
});

test("on loopback Share says so, and takes a public address that it remembers", async ({ deck, page }) => {
  await deck.load("tur", SHOUT);
  await deck.press("Share");
  const [link, address] = ["Link", "Public address"].map((name) => page.getByRole("textbox", { name, exact: true }));
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("works only here, on this computer");
  for (const [typed, words] of [
    ["javascript:alert(1)", "That is no web address"],
    ["http://192.168.1.4:8036", "works only here, on this network"],
    ["not an address", "That is no web address"],
    ["http://[fd00::1]/", "works only here, on this network"],
    ["example.org/my(deck)?x#old", "point to example.org"],
  ]) {
    await address.fill(typed);
    await address.press("Enter");
    await expect(dialog).toContainText(words);
  }
  const site = "https://example.org/my%28deck%29/";
  await expect.poll(() => clipboard(page)).toContain(`${site}#v1.`);
  await page.reload();
  expect(await deck.snippet("HTML element", "Element")).toContain(`src="${site}embed.js"`);
  await address.fill("");
  await deck.press("Use address");
  await expect(link).toHaveValue(new RegExp(`^${deck.site}#`));
});

test("a link of 2,000 characters gets a warning", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, Array.from({ length: 500 }, (_, number) => number ** 3).join(""));
  await deck.press("Share");
  await expect(page.getByRole("dialog")).toContainText(
    /It is long: 2,\d+ characters, and a Discord message holds 2,000/,
  );
});
