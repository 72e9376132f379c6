import { expectNothingSerious } from "./axe.js";
import { expect, plainLink, SHOUT, test } from "./fixtures.js";

const CARRY = "0 1 1 r 0\n0 _ _ l carry ; carry\ncarry 1 0 l carry\ncarry _ 1 r halt";
const TAU = "symbols = a, b\nstart = go\n---\n";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const source = async (deck) => (await deck.program.locator(".cm-line").allTextContents()).join("\n");
const expectSource = (deck, text) => expect.poll(() => source(deck)).toBe(text);

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** Moves the editor's cursor with the arrow keys. Lines and columns count from 1. */
async function goTo(deck, line, column) {
  await deck.program.press("ControlOrMeta+Home");
  await keys(deck.page, ...Array(line - 1).fill("ArrowDown"), ...Array(column - 1).fill("ArrowRight"));
}

async function rename(page, name) {
  await page.keyboard.press("F2");
  await page.keyboard.type(name);
  await page.keyboard.press("Enter");
}

test("find counts and visits matches, and replaces one or all", async ({ deck, page }) => {
  await deck.load("morphett", CARRY);
  await deck.program.press("ControlOrMeta+f");
  await expect(field(page, "Find")).toBeFocused();
  await page.keyboard.type("CARRY");
  const search = page.getByRole("search");
  await expect(search).toContainText("5 found");
  await keys(page, "Enter", "Enter", "Enter", "Shift+Enter");
  await expect(search).toContainText("2 of 5");
  await field(page, "Replace").fill("$&\\n");
  await page.keyboard.press("Enter");
  await expectSource(
    deck,
    CARRY.replace("; carry", () => "; $&\\n"),
  );
  await page.getByRole("checkbox", { name: "Match case" }).check();
  await expect(search).toContainText("None found");
  await field(page, "Find").fill("r");
  await page.getByRole("checkbox", { name: "Whole word" }).check();
  await field(page, "Replace").fill("R");
  await deck.press("Replace all");
  await expect.poll(() => source(deck)).toMatch(/^0 1 1 R 0\n.*carry _ 1 R halt$/s);
  await page.keyboard.press("Escape");
  await expect(search).toBeHidden();
  await expect(deck.program).toBeFocused();
});

test("a line is commented in its language's way, or the editor says that it cannot be", async ({ deck, page }) => {
  await deck.load("tur", "x");
  for (const [language, commented] of Object.entries({
    tau: "# x",
    turinglang: "# x",
    morphett: "; x",
    "turingmachine-io": "# x",
    bbchallenge: "# x",
    tms: "// x",
    jflap: "<!-- x -->",
  })) {
    await deck.language.selectOption(language);
    await deck.program.press("ControlOrMeta+/");
    await expectSource(deck, commented);
    await deck.program.press("ControlOrMeta+/");
    await expectSource(deck, "x");
  }
  for (const name of ["tur", "ScripTur"]) {
    await deck.language.selectOption({ label: name });
    await deck.program.press("ControlOrMeta+/");
    await expect(page.getByText(`There are no comments in ${name}.`)).toBeVisible();
    await expectSource(deck, "x");
  }
});

test("brackets close and blocks indent only where they are punctuation", async ({ deck, page }) => {
  await deck.load("tur", SHOUT);
  for (const [language, typed, expected] of [
    ["tau", "s {\na = a, R, s", "s {\n  a = a, R, s\n}"],
    ["tau", "s {\na\n}\nt", "s {\n  a\n}\nt"],
    ["turingmachine-io", "table:\ns:\n[0, '[']: {R", "table:\n  s:\n    [0, '[']: {R}"],
    ["scriptur", "(1) (2", "(1) (2)"],
    ["turinglang", "TAPE [01]\ns [(Rs\nALPHABET [0", "TAPE [01]\ns [(Rs\nALPHABET [0]"],
    ["jflap", '<a b="1"><read>"', '<a b="1"><read>"'],
    ["tur", `0 ( [ R " ' {\n0`, `0 ( [ R " ' {\n0`],
    ["morphett", `0 ( " r {\n0`, `0 ( " r {\n0`],
    ["tms", "s,[\ns,(", "s,[\ns,("],
  ]) {
    await deck.language.selectOption(language);
    await deck.program.press("ControlOrMeta+a");
    await page.keyboard.press("Delete");
    await page.keyboard.type(typed);
    await expectSource(deck, expected);
  }
});

test("a bracket in a comment neither closes nor indents", async ({ deck, page }) => {
  await deck.load("tau", "# a");
  await expect(deck.program.locator(".comment")).toBeVisible();
  await deck.program.press("End");
  await page.keyboard.type(" {\nb");
  await expectSource(deck, "# a {\nb");
});

test("F12 and a click with Ctrl go to a definition, and Shift+F12 goes through the uses", async ({ deck, page }) => {
  const selected = () => deck.program.evaluate((element) => element.getRootNode().getSelection().toString());
  await deck.load("morphett", `; 😀\n${CARRY}`);
  await goTo(deck, 3, 10);
  await page.keyboard.press("F12");
  await expect.poll(selected).toBe("carry");
  await page.keyboard.press("Shift+F12");
  await expect(deck.alert).toHaveText("4 uses of state carry");
  await expect(deck.program.locator(".use")).toHaveText(Array(4).fill("carry"));
  await expect(page.getByText("2 of 4, line 4")).toBeVisible();
  await page.keyboard.press("Shift+F12");
  await expect(page.getByText("3 of 4, line 4")).toBeVisible();
  await deck.press("Next use", "Next use");
  await expect(page.getByText("1 of 4, line 3")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(deck.program.locator(".use")).toHaveCount(0);
  await deck.program.locator(".state").last().click();
  await deck.program
    .locator(".state", { hasText: "0" })
    .last()
    .click({ modifiers: ["ControlOrMeta"] });
  await expect.poll(selected).toBe("0");
  await page.keyboard.type("x");
  await expect.poll(() => source(deck)).toContain("\nx 1 1 r 0");
  await goTo(deck, 1, 1);
  await page.keyboard.press("F12");
  await expect(deck.alert).toHaveText("Put the cursor on a state or a symbol first.");
});

test("a state's new name reaches the start state and the diagram, and one undo takes it back", async ({
  deck,
  page,
}) => {
  await deck.open(plainLink({ language: "morphett", code: CARRY, input: "1", start: "carry" }));
  const place = (name) => deck.button(`State ${name}`).locator("text").getAttribute("y");
  const first = await place("carry");
  await deck.button("State carry").press("ArrowDown");
  await expect.poll(() => place("carry")).not.toBe(first);
  const moved = await place("carry");
  await goTo(deck, 3, 1);
  await page.keyboard.press("F9");
  await rename(page, "add");
  await expectSource(deck, CARRY.replace(/(?<!; )carry/g, "add"));
  await expect(deck.program).toBeFocused();
  await expect(field(page, "Start state")).toHaveValue("add");
  expect(await place("add")).toBe(moved);
  await expect(page.locator(".breakpoint")).toHaveText("3");
  await page.keyboard.press("ControlOrMeta+z");
  await expectSource(deck, CARRY);
  await expect(field(page, "Start state")).toHaveValue("carry");
  expect(await place("carry")).toBe(moved);
  await deck.press("Editing tools", "Redo");
  await expect(field(page, "Start state")).toHaveValue("add");
});

test("a symbol's new name reaches the input, and undo spares an input typed since", async ({ deck, page }) => {
  await deck.load("tau", `${TAU}go { a = b, R, go  b = a, R, HALT }`, "aab");
  await goTo(deck, 1, 14);
  await rename(page, "bee");
  await expect(deck.input).toHaveValue("a,a,bee");
  await deck.press("Run to end");
  await deck.expectOutput("bee,bee");
  await deck.input.fill("a");
  await deck.press("Editing tools", "Undo");
  await expect(deck.program).not.toContainText("bee");
  await expect(deck.input).toHaveValue("a");
});

test("an example's tests still pass after a symbol is renamed", async ({ deck, page }) => {
  await deck.open();
  await deck.program.locator(".symbol").nth(1).click();
  await rename(page, "é");
  await expect(deck.program).toContainText("é");
  await deck.tab("Tests");
  await deck.press("Run tests");
  await expect(page.getByRole("tabpanel")).toContainText(/4 of 4 tests passed|All 4/);
});

test("a rename that is refused says why, and changes nothing", async ({ deck, page }) => {
  await deck.load("morphett", CARRY);
  await goTo(deck, 3, 1);
  await deck.press("Editing tools", "Rename…");
  await expect(field(page, "New name")).toHaveValue("carry");
  for (const [name, reason] of [
    ["halt", "There is already a state halt."],
    ["a b", "a b cannot name a state"],
    ["halting", "A state named halting halts"],
  ]) {
    await field(page, "New name").fill(name);
    await deck.press("Rename");
    await expect(deck.alert).toContainText(reason);
  }
  await page.keyboard.press("Escape");
  await expect(deck.program).toBeFocused();
  await keys(page, "ControlOrMeta+Home", "F2");
  await expect(deck.alert).toContainText("the state in which the run starts");
  await expectSource(deck, CARRY);
});

test("a paste over everything switches the language, and undo switches back", async ({ deck, page }) => {
  await deck.open(plainLink({ language: "morphett", code: CARRY, start: "carry" }));
  await deck.paste("(0,65,1,0)");
  await expect(deck.language).toHaveValue("scriptur");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(deck.language).toHaveValue("morphett");
  await expect(field(page, "Start state")).toHaveValue("carry");
  await deck.press("New");
  await deck.paste("(0,65,1,0)");
  await deck.press("Back to morphett");
  await expect(deck.language).toHaveValue("morphett");
});

test("a paste into a program, or one that is sound as it is, only earns an offer", async ({ deck, page }) => {
  await deck.load("morphett", "; mine");
  await deck.paste("0 a b R 0");
  await expect(deck.button("Switch to tur")).toBeVisible();
  await deck.write("# mine\n");
  await page.keyboard.insertText(TAU);
  await expect(deck.button("Switch to tau")).toBeVisible();
  await expect(deck.language).toHaveValue("morphett");
});

test.describe("a fix", () => {
  const BROKEN = `${TAU}go { _ = a, RIGTH, go }`;
  const FIXED = BROKEN.replace("RIGTH", "RIGHT");

  test("is applied from the list, the tooltip or the keyboard, and undone", async ({ deck, page }) => {
    await deck.load("tau", BROKEN);
    for (const apply of [
      () => deck.problems.locator(".fix").press("Enter"),
      async () => {
        await deck.program.locator(".cm-lintRange-error").hover();
        await page.locator(".cm-tooltip").getByRole("button", { name: /RIGHT/ }).click();
      },
      () => keys(page, "ControlOrMeta+End", "Alt+Enter"),
    ]) {
      await expect(deck.problems.getByRole("button", { name: /^(?!Error).*RIGHT/ })).toBeVisible();
      await apply();
      await expectSource(deck, FIXED);
      await expect(deck.problems).toBeHidden();
      await page.keyboard.press("ControlOrMeta+z");
      await expectSource(deck, BROKEN);
    }
  });

  test("comes after a pause in a long program", async ({ deck }) => {
    await deck.load("tau", `${"# padding\n".repeat(1000)}${FIXED.replace("a, R", "a R")}`);
    await deck.problems.locator(".fix").click();
    await expect(deck.problems).toBeHidden();
  });

  test("is not applied to a text that has changed since", async ({ deck, page }) => {
    await deck.load("tau", BROKEN);
    const stale = await deck.problems.locator(".fix").elementHandle();
    await goTo(deck, 1, 1);
    await page.keyboard.type(" ");
    await stale.evaluate((button) => button.click());
    await expectSource(deck, ` ${BROKEN}`);
  });
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the editing tools, ${colorScheme}`, async ({ deck, page }) => {
    await page.emulateMedia({ colorScheme });
    await deck.load("morphett", `${CARRY}\ncarry 2 2 right 0`);
    await goTo(deck, 3, 1);
    await deck.press("Editing tools", "Show uses");
    await expect(deck.alert).toBeVisible();
    await deck.press("Editing tools", "Find and replace", "Editing tools");
    await expectNothingSerious(page);
    await deck.press("Rename…");
    await field(page, "New name").fill("halt");
    await deck.press("Rename");
    await expect(deck.alert).toContainText("already");
    await deck.tape.press("Enter");
    await expect(field(page, "Cell 0")).toBeFocused();
    await expectNothingSerious(page);
  });
}
