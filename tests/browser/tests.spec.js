import { expectNothingSerious } from "./axe.js";
import { expect, Playground, read, SHOUT, test } from "./fixtures.js";

const JUDGE = "0 a Y * halt-accept\n0 b N * halt-reject\n0 e e * 0";
const KINDS = ["output", "output-only", "accept", "reject", "state", "nothing"];

const field = (page, label, number) => page.getByRole("textbox", { name: `${label} of test ${number}`, exact: true });
const results = (page) => page.locator(".result");
const saved = (page) =>
  page.evaluate(() => JSON.parse(localStorage[`turingdeck:document:${localStorage["turingdeck:last"]}`]));
const valuesOf = (locator) => locator.evaluateAll((fields) => fields.map(({ value }) => value));
const kinds = (page) => valuesOf(page.getByRole("combobox", { name: /^Kind of test/ }));

function expectInputs(page, inputs) {
  return expect.poll(() => valuesOf(page.getByRole("textbox", { name: /^Tape of test/ }))).toEqual(inputs);
}

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function openTests(deck, language = "morphett", source = JUDGE) {
  await deck.load(language, source);
  await deck.tab("Tests");
}

test("a test of each kind is made and run by keyboard, and says what happened", async ({ deck, page }) => {
  await openTests(deck);
  const rows = [
    ["b", "Output", "N"],
    ["a", "Accept", ""],
    ["a", "Reject", ""],
    ["b", "Final", "halt-reject"],
    ["e", "Nothing"],
  ];
  for (const [input, kind, expected] of rows) {
    await deck.button("Add test").press("Enter");
    await page.keyboard.type(input);
    await page.keyboard.press("Tab");
    if (kind !== "Output") await page.keyboard.type(kind);
    await page.keyboard.press("Tab");
    await page.keyboard.type(expected ?? "");
  }
  await page.keyboard.press("Enter");
  await expect(results(page)).toHaveText([
    /^Failed. The output is right, but it rejected.* Output N$/,
    "Passed. Accepted in state halt-accept after 1 step. Output Y",
    "Failed. Expected rejection. Accepted in state halt-accept after 1 step. Output Y",
    "Passed. Rejected in state halt-reject after 1 step. Output N",
    /^Never halts: /,
  ]);
  await expect(page.getByText("2 of 4 tests passed. Ran 1 input with nothing expected.")).toBeVisible();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectNothingSerious(page);
  }
});

test("pasted rows become tests, and Undo takes them back", async ({ deck, page }) => {
  await openTests(deck);
  await paste(page, "Input\tAccepted\r\na\tTRUE\r\n0011\tFALSE\r\n");
  await expectInputs(page, ["a", "0011"]);
  await deck.press("Add test");
  await paste(page, "b\nε\ne\n");
  await expectInputs(page, ["a", "0011", "b", "", "e"]);
  expect(await kinds(page)).toEqual(["accept", "reject", "nothing", "nothing", "nothing"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expectInputs(page, ["a", "0011", ""]);
  await field(page, "Tape", 3).focus();
  await paste(page, "X, Y\r\n");
  await expectInputs(page, ["a", "0011", "X, Y"]);

  await paste(page, "a,b\nb,a,b");
  const dialog = page.getByRole("dialog", { name: "Import tests" });
  await expect(dialog.getByRole("status")).toContainText("Line 2: it is unclear");
  await expect(deck.button("Add tests")).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type("input\n");
  await expect(dialog.getByRole("listitem")).toHaveText(["a,b: nothing", "b,a,b: nothing"]);
  await expectNothingSerious(page);
  await deck.button("Replace all").press("Enter");
  await expectInputs(page, ["a,b", "b,a,b"]);
  await deck.press("Undo");
  await expectInputs(page, ["a", "0011", "X, Y"]);
});

test("where an input has rows, pasted lines stay one input", async ({ deck, page }) => {
  await openTests(deck, "tur", SHOUT);
  await deck.press("Add test");
  await paste(page, "ab\ncd");
  await expectInputs(page, ["ab\ncd"]);
  await expect(deck.alert).toContainText("use Import");
});

test("a file is imported or dropped, and an export gives the same tests", async ({ deck, page }) => {
  await openTests(deck);
  await deck.press("Import tests");
  await deck.openFile("tests.xlsx", "PK\x03\x04", "Choose a file");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("save the sheet as CSV");
  const sheet = '\ufeffsep=;\r\ninput;expected;max steps\r\n0011;=é;50\r\n"a;\nb";state q;\r\n;accept;\r\n';
  await deck.openFile("tests.csv", Buffer.from(sheet, "utf16le"), "Choose a file");
  await deck.press("Add tests");
  await expectInputs(page, ["0011", "a;\nb", ""]);
  const { tests } = (await saved(page)).work;
  const { name, content } = await deck.download("Export tests");
  expect(content.toString()).toContain("'0011,output,'=é,50\r\n");
  await deck.tab("Diagram");
  await deck.dropFile(name, content);
  await deck.press("Add tests");
  await expect(field(page, "Tape", 6)).toBeVisible();
  expect((await saved(page)).work.tests).toEqual([...tests, ...tests]);

  await deck.tab("Tests");
  await paste(page, "a\n".repeat(995));
  await deck.press("Add tests");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("holds 1,000 tests");
});

test("rules that no test fired are marked until the next edit", async ({ deck, page }) => {
  await openTests(deck);
  await paste(page, "a accept");
  await expectInputs(page, ["a"]);
  await deck.press("Run tests");
  const marked = page.getByTitle("No test fired this rule");
  await expect(marked).toHaveText(["0 b N * halt-reject", "0 e e * 0"]);
  await paste(page, "b reject");
  await expect(marked).toHaveCount(0);
  await deck.press("Run tests");
  await expect(marked).toHaveText(["0 e e * 0"]);
  await deck.button("1 rule never fired").press("Enter");
  await expect(deck.program).toBeFocused();
  await page.keyboard.type(";");
  await expect(deck.program).not.toContainText("0 e e");
  await expect(marked).toHaveCount(0);
});

async function expectEveryKindToPass(deck) {
  await deck.tab("Tests");
  await deck.press("Run tests");
  await expect(deck.page.getByText("5 of 5 tests passed. Ran 1 input")).toBeVisible();
  expect(await kinds(deck.page)).toEqual(KINDS);
}

test("a version 2 document opens whole, and so does its link", async ({ deck, page, browser }) => {
  const stored = JSON.parse(read("tests/frozen/storage-v2.json"));
  const { work } = JSON.parse(stored["turingdeck:document:3-4"]);
  await deck.open();
  await page.evaluate((items) => Object.assign(localStorage, items), stored);
  await page.goto(`${deck.site}?again`);
  await expect(deck.name).toHaveValue("Frozen ✓ 2");
  await expect(deck.button("State stuck")).toBeVisible();
  const [stuck, go] = await Promise.all(["State stuck", "State go"].map((name) => deck.button(name).boundingBox()));
  expect(stuck.y).toBeLessThan(go.y);
  await expectEveryKindToPass(deck);
  await deck.press("Share");
  const address = page.getByRole("textbox", { name: "Link", exact: true });
  await expect(address).toHaveValue(/#v2\./);
  const other = await new Playground(await browser.newPage(), await address.inputValue()).open();
  await other.name.fill("Kept");
  await other.name.blur();
  expect((await saved(other.page)).work).toEqual(work);
  await other.page.close();
});

test("a frozen link keeps the kinds of its tests, and an older test its meaning", async ({ deck, page }) => {
  await deck.open(`#${JSON.parse(read("tests/frozen/links-v2.json")).tests}`);
  await expectEveryKindToPass(deck);
  const tests = [{ input: "b", expected: "N", maxSteps: "" }];
  const work = { language: "morphett", source: JUDGE, config: "", input: null, speed: "", breakpoints: [], tests };
  const stored = { "turingdeck:document:1": JSON.stringify({ version: 1, name: "Old", work }), "turingdeck:last": "1" };
  await page.evaluate((items) => Object.assign(localStorage, items), stored);
  await page.goto(`${deck.site}?again`);
  await deck.tab("Tests");
  await deck.press("Run tests");
  await expect(results(page)).toHaveText(["Passed. Rejected in state halt-reject after 1 step. Output N"]);
});

test("tests that were run follow the edits, and a link with no input opens on them", async ({
  deck,
  page,
  browser,
}) => {
  await openTests(deck);
  await paste(page, "a accept");
  await expectInputs(page, ["a"]);
  await deck.press("Run tests");
  await expect(results(page)).toContainText("Passed");
  await deck.write("0 a a * halt-reject");
  await expect(results(page)).toContainText("Failed. Expected acceptance");
  await deck.press("Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const other = await new Playground(await browser.newPage(), link).open();
  await expect(other.page.getByText("0 of 1 test passed.")).toBeVisible();
  await other.page.close();
});
