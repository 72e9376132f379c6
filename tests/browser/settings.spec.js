// Tests that morphett's three settings (start state, one-way tape, nondeterminism) travel with a machine.
import { expect, Playground } from "./fixtures.js";
import { test, widget } from "./host.js";

/** This program writes `ok` only if it starts in state `go`, has a one-way tape and is nondeterministic. */
const NEEDS_ALL = "go a o l next\nnext o * r end\nend _ k * halt-accept\nend _ n * halt-reject\n";

async function expectOk(deck) {
  await deck.press("Run to end");
  await deck.expectOutput("ok");
}

test("the warning offers the start state, and the settings last and travel", async ({ deck, page, browser, host }) => {
  await deck.load("morphett", NEEDS_ALL, "a");
  await deck.press("Start in go");
  await expect(page.getByRole("textbox", { name: "Start state" })).toHaveValue("go");
  for (const name of ["One-way tape", "Nondeterministic"]) await page.getByRole("checkbox", { name }).check();
  await expect(deck.problems).toBeHidden();
  await page.reload();
  await expectOk(deck);

  expect(await deck.snippet("Markdown", "Markdown")).toContain(
    "# morphett `--start go --one-way --nondeterministic`, ",
  );
  const element = await deck.snippet("HTML element", "Element");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const other = await new Playground(await browser.newPage(), link).open();
  await expectOk(other);
  await other.language.selectOption("tur");
  await other.language.selectOption("morphett");
  await expect(other.button("Start in go")).toBeVisible();
  await other.page.close();

  await host(element);
  await expectOk(widget(page));
  await page.locator("turing-deck").evaluate((deck) => deck.removeAttribute("one-way"));
  await widget(page).press("Run to end");
  await widget(page).expectOutput("o");
});

test("the site's saved JSON opens as its program, input and settings", async ({ deck, page }) => {
  await deck.open();
  const saved = { program: NEEDS_ALL, initialtape: "a", initialstate: "go", variant: 1, version: 1, steps: 7 };
  await deck.openFile("machine.json", JSON.stringify(saved));
  await expect(page.getByRole("checkbox", { name: "One-way tape" })).toBeChecked();
  await deck.press("Run to end");
  await deck.expectOutput("on");
  expect((await deck.download("Download")).content.toString()).toBe(NEEDS_ALL);
});
