import { expectNothingSerious } from "./axe.js";
import { expect, SHOUT, test } from "./fixtures.js";

const LIST = "# Champions\n1RB1LB_1LA1RZ two states\n1RB1RZ_0RC1RB_1LC1LA\n1RB1LB_1LA";

const rows = (page) => page.getByRole("dialog").getByRole("listitem");

test("a pasted list offers its machines, and is kept while one of them runs", async ({ deck, page }) => {
  await deck.load("tur", SHOUT);
  await deck.paste(LIST);
  await expect(page.getByText("This is a list of 3 machines.", { exact: true })).toBeVisible();
  await deck.press("Pick one…");
  await expect(rows(page)).toHaveText([/Line 2 · two states$/, /Line 3$/, /Line 4 · has an error$/]);
  await expectNothingSerious(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(deck.program).toHaveText("1RB1LB_1LA1RZ");
  await deck.press("Run to end");
  await deck.expectOutput("1111");
  await deck.press("Pick another…");
  await rows(page).nth(1).click();
  await deck.press("Run to end");
  await deck.expectOutput("111111");
  await deck.press("Back to the list");
  await expect(deck.program).toContainText("Champions");
  await expect(deck.button("Pick one…")).toBeVisible();
  await deck.write("1RB1LB_1LA1RZ");
  await expect(deck.button("Pick one…")).toBeHidden();
});

test("a list from a link is saved when a machine is picked", async ({ deck, page }) => {
  await deck.load("bbchallenge", LIST);
  await deck.press("Pick one…");
  await rows(page).first().click();
  await deck.press("Documents");
  await rows(page).getByRole("button").first().click();
  await expect(deck.program).toContainText("Champions");
});

test("a long list is drawn a page at a time, and a filter reaches its end", async ({ deck, page }) => {
  await deck.open();
  await deck.openFile("many.txt", `${"1RB1LB_1LA1RZ\n".repeat(50_000)}1RB1RZ_0RC1RB_1LC1LA Needle\n`);
  await deck.press("Pick one…");
  await expect(page.getByText("The first 100 of 50,001 machines")).toBeVisible();
  await deck.press("Show more");
  await expect(rows(page)).toHaveCount(200);
  for (const [filter, line] of [
    ["needle", 50_001],
    ["31415", 31_415],
  ]) {
    await page.getByRole("textbox", { name: "Filter" }).fill(filter);
    await expect(rows(page)).toContainText([`Line ${line}`]);
    await expect(rows(page)).toHaveCount(1);
  }
});
