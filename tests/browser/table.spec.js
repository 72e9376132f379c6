import { expectNothingSerious } from "./axe.js";
import { expect, MARKUP, read, test } from "./fixtures.js";

const WALK = `# Walks right.
symbols = x, a, b
start = walk
---
walk {
  a = b, RIGHT, walk  # keep me
  _ = x, STAY, HALT
}
`;

const JFLAP = `<structure><type>turing</type><automaton>
<state id="0" name="go"><x>80</x><y>60</y><initial/></state>
<state id="1" name="end"><x>300</x><y>60</y></state>
<transition><from>0</from><to>1</to><read>a</read><write>b</write><move>R</move></transition>
</automaton></structure>`;

/** A machine for a^n b^n, which erases a letter from each end in turn. A rule is state, read, write, move and next. */
const MATCHING = [
  ["q0", "blank", "yes", "S", "HALT"],
  ["q0", "a", "blank", "R", "q1"],
  ["q0", "_", "no", "S", "HALT"],
  ["q1", "a", "a", "R", "q1"],
  ["q1", "b", "b", "R", "q1"],
  ["q1", "_", "blank", "L", "q2"],
  ["q2", "b", "blank", "L", "q3"],
  ["q2", "_", "no", "S", "HALT"],
  ["q3", "a", "a", "L", "q3"],
  ["q3", "b", "b", "L", "q3"],
  ["q3", "_", "blank", "R", "q0"],
];
const MATCHING_TESTS = "input,output\n,yes\nab,yes\naaabbb,yes\naab,no\nabb,no\nb,no\nabab,no a";

const grid = (page) => page.getByRole("grid", { name: "Rules" });
const field = (page, name) => page.getByRole("dialog").getByRole("textbox", { name, exact: true });
const item = (page, name) => page.getByRole("menu").getByText(name, { exact: true });
const stateNames = (page) => grid(page).locator("[role=rowheader] .word");
const symbolNames = (page) => grid(page).locator("[role=columnheader] .word");
const litCells = (page) => grid(page).locator("[role=gridcell][aria-current]");
const rowsOf = (page, state) =>
  grid(page)
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader").getByText(state, { exact: true }) });
const header = (page, state) => rowsOf(page, state).getByRole("rowheader").first();
const saved = (page) =>
  page.evaluate(() => JSON.parse(localStorage[`turingdeck:document:${localStorage["turingdeck:last"]}`]).work);
const expectSource = (page, source) =>
  expect.poll(async () => (await saved(page).catch(() => ({}))).source).toBe(source);

async function cell(page, state, symbol) {
  await expect(symbolNames(page).getByText(symbol, { exact: true })).toBeVisible();
  const column = (await symbolNames(page).allTextContents()).indexOf(symbol);
  return rowsOf(page, state).getByRole("gridcell").nth(column);
}

async function openTable(deck, ...program) {
  await deck.load(...program);
  await deck.tab("Table");
  await expect(stateNames(deck.page).first()).toBeVisible();
}

async function pressKeys(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Presses a key until the target has the focus. */
async function reach(target, key) {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element.matches(":focus"))) return;
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

async function saveRule(page, fields) {
  for (const [name, value] of Object.entries(fields)) await field(page, name).fill(value);
  await page.keyboard.press("Enter");
}

/** Waits for the marks of the last edit to go, since axe fails if an element is removed while it runs. */
async function expectAccessible(page) {
  await expect(page.locator(".cm-content .changed")).toHaveCount(0);
  await expectNothingSerious(page);
}

async function expectMatchingToPass(deck, page) {
  await expect(deck.problems).toBeHidden();
  await deck.dropFile("tests.csv", MATCHING_TESTS);
  await deck.press("Add tests", "Run tests");
  await expect(page.getByText("7 of 7 tests passed.")).toBeVisible();
}

test("a machine for a^n b^n is built in tau's table by keyboard alone", async ({ deck, page }) => {
  const choose = async (name, key) => {
    await reach(deck.button(name), key);
    await page.keyboard.press("Enter");
  };
  await deck.open();
  await choose("New", "Tab");
  await expect(deck.language).toHaveValue("tau");
  await page.keyboard.press("Escape");
  await choose("A table", "Shift+Tab");
  await expect(await cell(page, "q0", "blank")).toBeFocused();
  await expect(page.getByText("Add symbols, then click a cell")).toBeVisible();
  for (const symbol of ["a", "b"]) {
    await choose("Add symbol", "Tab");
    await pressKeys(page, symbol, "Enter");
    await expect(await cell(page, "q0", symbol)).toBeFocused();
  }
  for (const [state, symbol, write, move, next] of MATCHING) {
    await page.keyboard.press("ControlOrMeta+Home");
    await reach(header(page, state), "ArrowDown");
    const target = await cell(page, state, symbol);
    await reach(target, "ArrowRight");
    await pressKeys(page, ...write, "Tab", move, "Tab", ...next, "Enter");
    await expect(grid(page).locator(":focus")).toHaveText(`${write} ${move} ${next}`);
    await expect(await cell(page, state, symbol)).toBeFocused();
  }
  await expectMatchingToPass(deck, page);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test("a machine for a^n b^n is built in tau's table by touch", async ({ deck, page }) => {
    await deck.open();
    for (const name of ["Menu", "New", "A table"]) await deck.button(name).tap();
    for (const symbol of ["a", "b", "yes", "no"]) {
      await deck.button("Add symbol").tap();
      await page.keyboard.insertText(symbol);
      await deck.button("Add").tap();
      await expect(await cell(page, "q0", symbol)).toBeFocused();
    }
    for (const state of ["q1", "q2", "q3"]) {
      await deck.button("Add state").tap();
      await expect(header(page, state)).toBeVisible();
    }
    for (const [state, symbol, ...words] of MATCHING) {
      const target = await cell(page, state, symbol);
      await target.tap();
      await expect(page.getByRole("dialog")).toBeInViewport({ ratio: 1 });
      for (const word of [...words, "Save"]) await deck.button(word).tap();
      await expect(target).toHaveText(words.join(" "));
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectMatchingToPass(deck, page);
  });
});

test("an edit changes and marks only its own text, and one undo from anywhere takes it back", async ({
  deck,
  page,
}) => {
  await openTable(deck, "tau", WALK);
  await (await cell(page, "walk", "a")).click();
  await saveRule(page, { Write: "c", "Next state": "back" });
  await expect(deck.program.locator(".changed").first()).toHaveText(", c");
  const edited = `${WALK.replace("a, b", "a, b, c").replace("b, RIGHT, walk", "c, RIGHT, back")}\nback {\n}\n`;
  await expectSource(page, edited);
  await expect(await cell(page, "back", "a")).toHaveText("missing");
  await expect(header(page, "back")).toHaveAccessibleName("back has an error");
  await expect(await cell(page, "walk", "a")).toBeFocused();
  await expect(deck.program.locator(".changed")).toHaveCount(0);

  await page.keyboard.press("ControlOrMeta+z");
  await expectSource(page, WALK);
  await expect(stateNames(page)).toHaveText(["walk", "HALT"]);
  await page.keyboard.press("ControlOrMeta+y");
  await expectSource(page, edited);
  await deck.program.press("ControlOrMeta+z");
  await expectSource(page, WALK);
});

test("undo goes through edits of the table and of the tests in order", async ({ deck, page }) => {
  const expectSaved = (...wanted) =>
    expect.poll(() => saved(page).then(({ source, tests }) => [source.trim(), tests.length])).toEqual(wanted);
  await openTable(deck, "morphett", "0 a b r 0\n0 b a r 0\n0 c c r 0");
  await (await cell(page, "0", "c")).press("Delete");
  await expectSaved("0 a b r 0\n0 b a r 0", 0);
  await deck.tab("Tests");
  await deck.press("Add test");
  await deck.tab("Table");
  await (await cell(page, "0", "b")).press("Delete");
  const stages = [
    ["0 a b r 0", 1],
    ["0 a b r 0\n0 b a r 0", 1],
    ["0 a b r 0\n0 b a r 0", 0],
    ["0 a b r 0\n0 b a r 0\n0 c c r 0", 0],
  ];
  for (const [key, order] of [
    ["ControlOrMeta+z", stages],
    ["ControlOrMeta+Shift+z", stages.toReversed()],
  ]) {
    for (const stage of order) {
      await expectSaved(...stage);
      await page.keyboard.press(key);
    }
  }
});

test("a state or a symbol that no rule uses stays in the table, and can be renamed and undone", async ({
  deck,
  page,
}) => {
  await openTable(deck, "morphett", "0 a a r 1");
  await (await cell(page, "0", "a")).press("Delete");
  await expect(await cell(page, "0", "a")).toHaveAccessibleName("no rule");
  await deck.press("Add state");
  await expect(stateNames(page)).toHaveText(["0", "1", "2", "halt"]);
  await header(page, "2").click();
  await item(page, "Rename").click();
  await saveRule(page, { "New name": "last" });
  await expect(stateNames(page)).toHaveText(["0", "1", "last", "halt"]);
  await deck.press("Undo the last edit");
  await expect(stateNames(page)).toHaveText(["0", "1", "2", "halt"]);
  await deck.press("Undo the last edit");
  await expect(stateNames(page)).toHaveText(["0", "1", "halt"]);
  await symbolNames(page).getByText("a", { exact: true }).click();
  await item(page, "Remove, with its rules").click();
  await expect(symbolNames(page).getByText("a", { exact: true })).toBeHidden();
});

test("correcting a mistyped name in a rule leaves nothing behind", async ({ deck, page }) => {
  await openTable(deck, "morphett", "0 a a r hlat");
  await (await cell(page, "0", "a")).click();
  await saveRule(page, { "Next state": "halt" });
  await expect(stateNames(page)).toHaveText(["0", "halt"]);
});

test("a refusal gives its reason, and keeps the text and what was typed", async ({ deck, page }) => {
  await openTable(deck, "tau", WALK);
  await (await cell(page, "walk", "a")).click();
  await saveRule(page, { Write: "+" });
  await expect(deck.alert).toContainText(/name in tau is letters and digits.*ScripTur/);
  await expect(field(page, "Write")).toHaveValue("+");
  await page.keyboard.press("Escape");
  await expect(await cell(page, "walk", "a")).toBeFocused();
  await pressKeys(page, "Home", "Delete");
  await expect(page.getByText("The run starts in state walk")).toBeVisible();
  await page.keyboard.press("Enter");
  await item(page, "Accepts").click();
  await expect(deck.alert).toContainText("JFLAP");
  expect((await deck.download("Download")).content.toString()).toBe(WALK);
});

test("a general rule shows once, and editing a cell that follows it adds a rule", async ({ deck, page }) => {
  await openTable(deck, "morphett", "0 a b r 0\n0 * * l halt\n");
  await expect(await cell(page, "0", "any")).toHaveText("same L halt");
  const covered = await cell(page, "0", "b");
  await expect(covered).toHaveAccessibleDescription("write b, move L, next state halt, by the rule for any");
  await covered.press("Delete");
  await expect(page.getByText("This cell has no rule of its own")).toBeVisible();
  await pressKeys(page, "a", "Enter");
  await expect(covered).toHaveAccessibleDescription("write a, move L, next state halt");
  await expect(await cell(page, "0", "any")).toHaveText("same L halt");
  await deck.input.fill("ab");
  await deck.press("Run to end");
  await deck.expectOutput("ba");
});

test("the rule about to fire is lit, and a general one also where it applies", async ({ deck, page }) => {
  await openTable(deck, "tau", WALK, "ab");
  await expect(litCells(page)).toHaveText(["b R walk"]);
  await deck.press("Step");
  await expect(litCells(page)).toHaveText(["x S HALT", "x S HALT"]);
  for (const symbol of ["b", "_"]) await expect(await cell(page, "walk", symbol)).toHaveAttribute("aria-current");
  await deck.press("Step");
  await expect(litCells(page)).toHaveCount(0);
  await expect(header(page, "HALT")).toHaveAttribute("aria-current");
});

test("a state's menu renames it and marks it, also while the text has errors", async ({ deck, page }) => {
  await openTable(deck, "tau", `${WALK}idle {\n}\n`);
  await expect(deck.problems).toBeVisible();
  await header(page, "idle").press("Enter");
  await item(page, "Rename").press("Enter");
  await page.keyboard.type("rest\n");
  await expect(header(page, "rest")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(item(page, "Rename")).toBeFocused();
  await pressKeys(page, "ArrowDown", "Enter");
  await expectSource(page, `${WALK.replace("start = walk", "start = rest")}rest {\n}\n`);
  await expect(header(page, "rest")).toHaveAccessibleName("rest start has an error");
});

test("ScripTur shows characters beside codes, and its jumps follow when a line goes", async ({ deck, page }) => {
  await openTable(deck, "scriptur", "(97, 98, 1, 3)\n(97, 97, 1, 2)\n(0, 33, 0, 0)");
  await expect(grid(page).getByRole("columnheader", { name: "a 97" })).toBeVisible();
  await expect(await cell(page, "1", "a")).toHaveText("b 98 R 3");
  await (await cell(page, "1", "a")).press("Z");
  await page.keyboard.press("Enter");
  await expect(grid(page).locator(":focus")).toHaveText("Z 90 R 3");
  await header(page, "2").press("Delete");
  await expectSource(page, "(97, 90, 1, 2)\n(0, 33, 0, 0)");
});

test("the rules of a machine with several tapes are listed by state", async ({ deck, page }) => {
  await openTable(deck, "tms", "init: s\naccept: t\n\ns,a,_\ns,a,a,>,>\n", "a");
  await expect(grid(page).getByRole("columnheader")).toHaveText(["State", "Read", "Write", "Move", "Next state"]);
  await expect(litCells(page)).toHaveText(["a, blank", "a, a", "R, R", "s"]);
  await rowsOf(page, "s").getByText("Add a rule").click();
  await saveRule(page, { "Write, tape 2": "y", "Move, tape 1": "S", "Move, tape 2": "L", "Next state": "t" });
  await expectSource(page, "init: s\naccept: t\n\ns,a,_\ns,a,a,>,>\n\ns,_,_\nt,_,y,-,<\n");
  await expect(rowsOf(page, "s")).toHaveCount(3);
  await expectAccessible(page);
  await grid(page).getByText("R, R").click();
  await expect(field(page, "Move, tape 1")).toBeFocused();
  await deck.press("Remove");
  await expect(rowsOf(page, "s")).toHaveCount(2);
});

test("a TuringLang script shows the machine of one RUN at a time", async ({ deck, page }) => {
  const script = "TAPE [0]\nflip 01XH INIT\nRUN\nWIPE\nflop 10XH INIT\nRUN\nREAD\n";
  await openTable(deck, "turinglang", script);
  await expect(stateNames(page)).toHaveText(["flip", "H"]);
  await page.getByRole("combobox", { name: "Machine of the script" }).selectOption("RUN 2 of 2");
  await expect(stateNames(page)).toHaveText(["flop", "H"]);
  await (await cell(page, "flop", "1")).press("1");
  await page.keyboard.press("Enter");
  await expectSource(page, script.replace("10XH", "11XH"));
});

test("a table of 8,000 states draws only the rows in view, and keeps the focus", async ({ deck, page }) => {
  await deck.open();
  const rules = Array.from({ length: 8000 }, (_, state) => `${state} _ 1 r ${(state + 1) % 8000}\n`);
  await deck.openFile("ring.tm", rules.join(""));
  await deck.tab("Table");
  await expect(grid(page)).toHaveAttribute("aria-rowcount", "8002");
  await (await cell(page, "0", "blank")).focus();
  await pressKeys(page, "ControlOrMeta+End", "ArrowUp", "Home", "ArrowRight", "ArrowRight");
  const focused = grid(page).locator(":focus");
  await expect(focused).toHaveText("1 R 0");
  await expect(focused).toBeInViewport();
  await page.keyboard.press("Enter");
  await saveRule(page, { Move: "L" });
  await expect(focused).toHaveText("1 L 0");
  await expect(deck.program.getByText("7999 _ 1 l 0")).toBeInViewport();
  await grid(page).evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
  await expect(await cell(page, "4001", "blank")).toHaveText("1 R 4002");
  await expect(focused).toHaveText("1 L 0");
  expect(await grid(page).getByRole("row").count()).toBeLessThan(40);
  await deck.goTo("1234");
  await expect(litCells(page)).toHaveText("1 R 1235");
  await expect(litCells(page)).toBeInViewport();
});

test("an empty table takes a first rule in every language, and shows names as text", async ({ deck, page }) => {
  await openTable(deck, "morphett", `0 _ 1 r ${MARKUP}`);
  await expect(header(page, MARKUP)).toBeVisible();
  for (const language of Object.keys(JSON.parse(read("www/pkg/editing.json")))) {
    await deck.press("New");
    await deck.language.selectOption(language);
    await deck.press("A table");
    await expect(grid(page).locator(":focus")).toBeVisible();
    await page.keyboard.press("Enter");
    await saveRule(page, { Write: "1", Move: "L" });
    await expect(grid(page).locator(":focus"), language).toHaveAccessibleDescription(/^write 1, move L/);
  }
});

test("New offers text, a table or a drawing until there is a program", async ({ deck, page }) => {
  const offer = page.getByRole("group", { name: "Start from" });
  await openTable(deck, "tau", WALK);
  await expect(offer).toBeHidden();
  await deck.press("New", "A drawing");
  await expect(page.getByRole("tab", { name: "Diagram" })).toHaveAttribute("aria-selected", "true");
  await deck.press("Text");
  await page.keyboard.type("#");
  await expect(offer).toBeHidden();
});

test("a JFLAP document opens with its XML folded away, and its problems still show", async ({ deck, page }) => {
  await deck.open();
  await deck.openFile("go.jff", JFLAP);
  await deck.button("State go").click();
  await expect(deck.program).toBeHidden();
  await deck.tab("Table");
  await header(page, "end").click();
  await item(page, "Accepts").click();
  await expect(header(page, "end")).toHaveAccessibleName("end accepts");
  await expectAccessible(page);
  await deck.press("Show XML");
  await expect(deck.program).toContainText("<final/>");
  await deck.openFile("broken.jff", JFLAP.replace(">R<", ">Q<"));
  await expect(deck.program).toBeHidden();
  await deck.problems.getByRole("button").first().click();
  await expect(deck.program).toBeFocused();
  await deck.press("Hide XML");
  await deck.language.selectOption("tau");
  await expect(deck.program).toBeVisible();
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the table, its form or its menu, ${colorScheme}`, async ({ deck, page }) => {
    await page.emulateMedia({ colorScheme });
    await openTable(deck, "tau", WALK, "b");
    await expect(litCells(page)).toHaveCount(2);
    await expectAccessible(page);
    await deck.press("Add state");
    await (await cell(page, "q0", "a")).click();
    await saveRule(page, { Move: "?" });
    await expect(deck.alert).toContainText("is not a move");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await header(page, "walk").click();
    await expect(page.getByRole("menu")).toBeVisible();
    await expectAccessible(page);
  });
}
