import { expectNothingSerious } from "./axe.js";
import { expect, read, test } from "./fixtures.js";

/** A machine for aⁿbⁿ, as [from, read, write, move, to]. An empty symbol is the blank, and q4 accepts. */
const RULES = [
  ["q0", "a", "X", "R", "q1"],
  ["q1", "a", "a", "R", "q1"],
  ["q1", "Y", "Y", "R", "q1"],
  ["q1", "b", "Y", "L", "q2"],
  ["q2", "a", "a", "L", "q2"],
  ["q2", "Y", "Y", "L", "q2"],
  ["q2", "X", "X", "R", "q0"],
  ["q0", "Y", "Y", "R", "q3"],
  ["q3", "Y", "Y", "R", "q3"],
  ["q3", "", "", "S", "q4"],
];
const VERDICTS = "input,verdict\nab,accept\naaabbb,accept\naab,reject\nabb,reject\nba,reject\nabab,reject";
/** Where the states q1 to q4 are put, as fractions of the diagram's width and height. q0 is in the middle. */
const SPOTS = [
  [0.8, 0.45],
  [0.7, 0.75],
  [0.2, 0.45],
  [0.25, 0.75],
];

const diagramOf = (page) => page.getByRole("group", { name: "State diagram" });
const state = (deck, name) => deck.button(`State ${name}`);
const label = (page, from, to) => page.getByRole("button", { name: `From ${from} to ${to}:` });
const field = (page, name) => page.getByRole("dialog").getByRole("textbox", { name, exact: true });
const item = (page, name) => page.getByRole("menu").getByText(name, { exact: true });
const note = (page) => page.locator(".drawing-note");
const sourceOf = async (deck) => (await deck.download("Download")).content.toString();

async function middleOf(locator) {
  await expect(locator).toBeVisible();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function spotIn(page, [across, down]) {
  const { x, y, width, height } = await diagramOf(page).boundingBox();
  return { x: x + across * width, y: y + down * height };
}

/** Returns the middle of each state by its name: in the window's pixels, or with `inDrawing` in the drawing's. */
function middles(page, { inDrawing = false } = {}) {
  const measure = (nodes, inDrawing) =>
    nodes.map((node) => {
      const outline = node.querySelector("rect");
      const { x, y, width, height } = inDrawing ? outline.getBBox() : outline.getBoundingClientRect();
      return [node.textContent, [x + width / 2, y + height / 2]];
    });
  return diagramOf(page).locator(".node").evaluateAll(measure, inDrawing).then(Object.fromEntries);
}

/** Checks that two sets of places differ by no more than rounding, after moving both so that `anchor` coincides. */
function expectSamePlaces(actual, expected, anchor) {
  const shift = (axis) => (anchor ? actual[anchor][axis] - expected[anchor][axis] : 0);
  const hasMoved = ([name, place]) =>
    !actual[name] || place.some((value, axis) => Math.abs(actual[name][axis] - shift(axis) - value) > 1.5);
  expect(Object.entries(expected).filter(hasMoved), JSON.stringify(actual)).toEqual([]);
}

function placesInFile(xml) {
  const found = xml.matchAll(/<(?:state|block) id="\d+" name="(\w+)">.*?<x>(.*?)<\/x>\s*<y>(.*?)<\/y>/gs);
  return Object.fromEntries([...found].map(([, name, x, y]) => [name, [Number(x), Number(y)]]));
}

/** Checks that a JFLAP file has the states as the diagram has them, and none left of or above `margin`. */
function expectPlacesInFile(xml, drawn, margin = 0) {
  const places = placesInFile(xml);
  expectSamePlaces(places, drawn, Object.keys(drawn)[0]);
  expect(Math.min(...Object.values(places).flat())).toBeGreaterThanOrEqual(margin);
}

async function openEmpty(deck, language) {
  await deck.open();
  await deck.language.selectOption(language);
  await deck.press("New", "A drawing");
  await expect(note(deck.page)).toContainText("to add a state");
}

async function expectRule(page, [from, read, , , to]) {
  await expect(page.getByRole("dialog")).toBeHidden();
  const shown = new RegExp(`[:;] (.,)*${read || "□"}(,.)*→`);
  await expect(label(page, from, to)).toHaveAccessibleName(shown);
}

/** Draws the machine with the steps of one input device, and checks that nothing that was drawn ever moves. */
async function drawMachine(deck, { addState, addRule, makeAccept }) {
  const { page } = deck;
  await openEmpty(deck, "jflap");
  for (const [index, spot] of SPOTS.entries()) {
    const before = await middles(page);
    await addState(await spotIn(page, spot));
    await expect(state(deck, `q${index + 1}`)).toBeFocused();
    expectSamePlaces(await middles(page), before);
  }
  const placed = await middles(page);
  for (const rule of RULES) {
    await addRule(rule);
    await expectRule(page, rule);
  }
  await makeAccept("q4");
  await expect(state(deck, "q4").locator("rect")).toHaveCount(2);
  expectSamePlaces(await middles(page), placed);
  await expectNothingSerious(page);

  const drawn = await middles(page, { inDrawing: true });
  const xml = await sourceOf(deck);
  expectPlacesInFile(xml, drawn);
  await deck.tab("Tests");
  await deck.openFile("tests.csv", VERDICTS);
  await deck.press("Add tests", "Run tests");
  await expect(page.getByText("6 of 6 tests passed.")).toBeVisible();
  return { xml, drawn };
}

async function dragRule(deck, from, to) {
  const { page } = deck;
  const [start, end] = [
    await middleOf(state(deck, from).locator("text")),
    await middleOf(state(deck, to).locator("text")),
  ];
  await page.mouse.move(start.x, start.y);
  await deck.button("Add a rule").hover();
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await expect(page.locator(".rubber-band")).toBeVisible();
  await page.mouse.up();
  await expect(field(page, "Read")).toBeFocused();
}

async function typeRule(page, ...words) {
  await expect(field(page, "Read")).toBeFocused();
  for (const [index, word] of words.entries()) {
    if (index > 0) await page.keyboard.press("Tab");
    await page.keyboard.type(word);
  }
  await page.keyboard.press("Enter");
}

test("a machine for aⁿbⁿ is drawn by mouse, passes its tests, and opens again as it was drawn", async ({
  deck,
  page,
}) => {
  const { xml, drawn } = await drawMachine(deck, {
    addState: ({ x, y }) => page.mouse.dblclick(x, y),
    addRule: async ([from, read, write, move, to]) => {
      await dragRule(deck, from, to);
      await typeRule(page, read, write, move);
    },
    makeAccept: async (name) => {
      await state(deck, name).click({ button: "right" });
      await item(page, "Accepts").click();
    },
  });
  await deck.openFile("again.jff", xml);
  await expect(deck.name).toHaveValue("again");
  await expect(state(deck, "q4")).toBeVisible();
  expectSamePlaces(await middles(page, { inDrawing: true }), drawn, "q0");
  expect(await sourceOf(deck)).toBe(xml);
});

test("a machine for aⁿbⁿ is drawn by keyboard alone", async ({ deck, page }) => {
  const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
  const pressUntil = async (key, locator) => {
    await expect(locator).toBeVisible();
    for (let count = 0; count < 60 && !(await hasFocus(locator)); count++) await page.keyboard.press(key);
    await expect(locator).toBeFocused();
  };
  const tabTo = async (locator) => {
    const isAhead = (element) =>
      element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_PRECEDING;
    await pressUntil((await locator.evaluate(isAhead)) ? "Tab" : "Shift+Tab", locator);
  };
  const choose = async (name, choice) => {
    await tabTo(state(deck, name));
    await page.keyboard.press("Space");
    await pressUntil("ArrowDown", item(page, choice));
    await page.keyboard.press("Enter");
  };
  await drawMachine(deck, {
    addState: async () => {
      // Tab indents in the editor, unless Esc comes first.
      await page.keyboard.press("Escape");
      await tabTo(deck.button("Add state"));
      await page.keyboard.press("Enter");
    },
    addRule: async ([from, ...words]) => {
      await choose(from, "Add a rule from here");
      await typeRule(page, ...words);
    },
    makeAccept: async (name) => {
      await tabTo(label(page, "q0", "q1"));
      await page.keyboard.press("Enter");
      await expect(field(page, "Write")).toHaveValue("X");
      await page.keyboard.press("Escape");
      await expect(label(page, "q0", "q1")).toBeFocused();
      await choose(name, "Accepts");
    },
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("Add state puts each state in sight, clear of the hint and the button", async ({ deck, page }) => {
    await openEmpty(deck, "tau");
    for (const name of ["q1", "q2", "q3", "q4"]) {
      await deck.button("Add state").tap();
      await expect(state(deck, name)).toBeInViewport({ ratio: 0.99 });
      const [own, hint, button] = await Promise.all(
        [state(deck, name), note(page), deck.button("Add state")].map((part) => part.boundingBox()),
      );
      expect(own.y).toBeGreaterThan(button.y + button.height);
      expect(own.y + own.height).toBeLessThan(hint.y);
    }
  });

  test("a machine for aⁿbⁿ is drawn by touch", async ({ deck, page }) => {
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, point, timestamp) =>
      devtools.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [point] : [], timestamp });
    await drawMachine(deck, {
      addState: async (point) => {
        // The touches carry their own times, so that they are a double tap however slowly they are sent.
        const now = Date.now() / 1000;
        const types = ["touchStart", "touchEnd", "touchStart", "touchEnd"];
        for (const [index, type] of types.entries()) await touch(type, index % 2 ? undefined : point, now + index / 20);
      },
      addRule: async ([from, read, write, move, to]) => {
        await state(deck, from).locator("text").tap();
        await expect(state(deck, from)).toBeFocused();
        expect((await deck.button("Add a rule").boundingBox()).width).toBeGreaterThanOrEqual(44);
        const [start, end] = [await middleOf(deck.button("Add a rule")), await middleOf(state(deck, to))];
        // The finger rests before it lifts. Otherwise this is a fling, and the browser spends the next tap on stopping it.
        const now = Date.now() / 1000;
        await touch("touchStart", start, now - 0.4);
        await touch("touchMove", end, now - 0.2);
        await touch("touchEnd", undefined, now);
        await field(page, "Read").fill(read);
        await field(page, "Write").fill(write);
        await field(page, "Move").tap();
        await page.getByRole("dialog").getByRole("button", { name: move, exact: true }).tap();
        await deck.button("Save").tap();
      },
      makeAccept: async (name) => {
        await state(deck, "q3").tap();
        await deck.button("Menu of the state").tap();
        await expect(page.getByRole("menu", { name: "State q3" })).toBeVisible();
        await page.keyboard.press("Escape");
        await touch("touchStart", await middleOf(state(deck, name)));
        await expect(page.getByRole("menu", { name: `State ${name}` })).toBeVisible();
        await touch("touchEnd");
        await item(page, "Accepts").tap();
      },
    });
  });
});

for (const language of ["tur", "tau", "turinglang", "scriptur", "morphett", "bbchallenge", "tms", "turingmachine-io"]) {
  test(`in ${language}, a state and a rule are drawn into an empty document, and removed again`, async ({
    deck,
    page,
  }) => {
    await openEmpty(deck, language);
    const nodes = diagramOf(page).locator(".node");
    const added = [];
    for (const spot of [
      [0.15, 0.8],
      [0.85, 0.8],
    ]) {
      const [before, { x, y }] = [await middles(page), await spotIn(page, spot)];
      await page.mouse.dblclick(x, y);
      await expect(nodes).toHaveCount(Object.keys(before).length + 1);
      added.push(await page.locator(".node:focus").textContent());
      expectSamePlaces(await middles(page), { ...before, [added.at(-1)]: [x, y] });
    }
    const placed = await middles(page);
    await dragRule(deck, ...added);
    await typeRule(page, "0", "1", "L");
    await expect(label(page, ...added)).toHaveAccessibleName(/: 0→1, L$/);
    expectSamePlaces(await middles(page), placed);
    await label(page, ...added).press("Delete");
    await expect(label(page, ...added)).toBeHidden();
    await state(deck, added[1]).click();
    await page.keyboard.press("Delete");
    await expect(state(deck, added[1])).toBeHidden();
    await expect(state(deck, added[0])).toBeVisible();
  });
}

test("labels and states are edited in place, nothing jumps, and each undo takes back one edit", async ({
  deck,
  page,
}) => {
  const source = "; Two rules share a label.\n0 a x r 1\n0 b x r 1\n1 _ _ l 2 ; last\n";
  await deck.load("morphett", source);
  await expect(state(deck, "2")).toBeVisible();
  const before = await middles(page);
  const { x, y, height } = await state(deck, "2").boundingBox();
  await page.mouse.dblclick(x + 20, y + height + 6);
  await label(page, "0", "1").click();
  await expectNothingSerious(page);
  await item(page, "b → x, R").click();
  await field(page, "Next state").fill("other");
  await expectNothingSerious(page);
  await page.keyboard.press("Enter");
  await expect(state(deck, "other")).toBeVisible();
  // The double click that just missed a state has added none.
  await expect(page.locator(".node")).toHaveCount(4);
  expectSamePlaces(await middles(page), before);

  await state(deck, "1").click();
  await deck.press("Menu of the state");
  await item(page, "Rename").click();
  await field(page, "New name").fill("2");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("already");
  await field(page, "New name").fill("m");
  await page.keyboard.press("Enter");
  await expect(state(deck, "m")).toBeFocused();
  expectSamePlaces(await middles(page), { m: before[1] });
  await state(deck, "2").click();
  await page.keyboard.press("Delete");
  await expect(state(deck, "2")).toBeHidden();
  expect(await sourceOf(deck)).toMatch(/^; Two rules share a label.\n0 a x r m\n0 b x r other\n(?!.*l 2)/);

  await state(deck, "0").press("Delete");
  await expect(note(page)).toHaveText("The run starts in state 0, so it cannot go.");
  for (const name of ["2", "1"]) {
    await page.keyboard.press("ControlOrMeta+z");
    await expect(state(deck, name)).toBeVisible();
  }
  await page.keyboard.press("ControlOrMeta+z");
  await expect(state(deck, "other")).toBeHidden();
  expectSamePlaces(await middles(page), before);
  expect(await sourceOf(deck)).toBe(source);
});

test("a label in a script edits the machine of its own RUN", async ({ deck, page }) => {
  const script = (move) => `TAPE [0]\nup 01RH INIT\nRUN\nWIPE\ndown 10${move}H INIT\nRUN\n`;
  await deck.load("turinglang", script("R"));
  await label(page, "down", "H").click();
  await field(page, "Move").fill("L");
  await page.keyboard.press("Enter");
  await expect(label(page, "down", "H")).toHaveAccessibleName(/L$/);
  expect(await sourceOf(deck)).toBe(script("L"));
});

test("a building block is one state, which lights while it runs and stays intact", async ({ deck, page }) => {
  const original = read("examples/jflap/add-two.jff");
  await deck.open();
  await deck.openFile("add-two.jff", original);
  await expect(state(deck, "first")).toHaveAccessibleDescription(/Building block/);
  await deck.input.fill("1");
  await deck.press("Step", "Step");
  await deck.expectStep(2);
  await expect(page.locator(".node.lit")).toHaveText("first");

  await deck.press("Open blocks");
  await expect(page.locator(".node.lit")).toHaveText("first.carry");
  await expect(note(page)).toContainText("The inside of a building block cannot be edited here.");
  await expect(deck.button("Add state")).toBeHidden();
  await deck.press("Close blocks", "Add state");
  await expect(page.locator(".node")).toHaveCount(4);
  const added = await page.locator(".node:focus").textContent();
  await dragRule(deck, added, "second");
  await typeRule(page, "1", "1", "S");
  await expect(label(page, added, "second")).toBeVisible();
  const xml = await sourceOf(deck);
  const [block] = original.match(/<!-- Adds one\..*<\/increment>/s);
  expect(xml).toContain(block);
  expectPlacesInFile(xml, await middles(page, { inDrawing: true }));
});

test("the pictures with open and with closed blocks do not take each other's positions", async ({ deck, page }) => {
  await deck.open();
  await deck.openFile("add-two.jff", read("examples/jflap/add-two.jff"));
  const pictureWith = async (name) => {
    await expect(state(deck, name)).toBeVisible();
    return middles(page, { inDrawing: true });
  };
  const closed = await pictureWith("first");
  await deck.press("Open blocks");
  const open = await pictureWith("first.end");
  await deck.press("Close blocks");
  await pictureWith("first");
  await state(deck, "done").press("ArrowDown");
  await deck.press("Open blocks");
  expect(await pictureWith("first.end")).toEqual(open);

  await state(deck, "done").press("ArrowDown");
  await page.reload();
  expect((await pictureWith("first.end")).done[1]).toBeGreaterThan(open.done[1]);
  await deck.press("Close blocks");
  expect(await pictureWith("first")).toEqual(closed);
});

test("a half-made machine is drawn with its errors marked, beside the last good tape", async ({ deck, page }) => {
  await deck.load("tur", "0 a b R 1\n1 b c R 2\n", "ab");
  await expect(page.locator(".node.lit")).toHaveText("0");
  await deck.write("0 a b R 1\n1 b c R 2\n1 c c Q 0\n2 c c R 3\n");
  await deck.expectStatus("Cannot run");
  await expect(state(deck, "3")).toBeVisible();
  await expect(page.locator(".node.faulty")).toHaveText("1");
  await expect(state(deck, "1")).toHaveAccessibleDescription("Has an error.");
  await expect(page.locator(".error-badge")).toHaveCount(1);
  await expect(page.locator(".lit")).toHaveCount(0);
  const tapes = page.locator(".tapes");
  await expect(tapes).toHaveCSS("opacity", "0.35");
  await expect(tapes.locator(".cell:not(.blank)")).toHaveText(["a", "b"]);
  await expect(tapes).toBeVisible();
  await expectNothingSerious(page);

  await deck.openFile("other.tur", "0 a b R 7\n7 a b Q 7\n");
  await expect(state(deck, "7")).toBeVisible();
  await expect(state(deck, "1")).toBeHidden();
  await expect(tapes).toBeHidden();
});

test("while XML cannot be read, its last drawing stays faded, and the file is still saved", async ({ deck, page }) => {
  await deck.open();
  await deck.openFile("abc.jff", read("examples/jflap/abc.jff"));
  await deck.press("Show XML");
  await expect(page.locator(".node.lit")).toBeVisible();
  await deck.write("<structure><type>turing");
  await expect(diagramOf(page)).toHaveCSS("opacity", "0.35");
  await expect(page.locator(".node").first()).toBeVisible();
  await expect(deck.button("Add state")).toBeHidden();
  expect(await sourceOf(deck)).toContain("<structure><type>turing");
});

test("a machine converted to JFLAP has the positions on screen, laid out or dragged", async ({ deck, page }) => {
  await deck.load("morphett", "0 a b r one\n0 b b r two\none a a r two\ntwo _ _ l 0\n");
  await expect(state(deck, "two")).toBeVisible();
  // A press moves a state 12 pixels on screen, where a small diagram is magnified 1.3 times.
  for (const [presses, rise] of [
    [0, 0],
    [8, 72],
  ]) {
    const [, top] = (await middles(page, { inDrawing: true })).two;
    for (let count = 0; count < presses; count++) await state(deck, "two").press("ArrowUp");
    await expect.poll(async () => top - (await middles(page, { inDrawing: true })).two[1]).toBeCloseTo(rise, -0.5);
    const drawn = await middles(page, { inDrawing: true });
    await deck.press("Convert to…");
    await page.getByRole("combobox", { name: "Convert to" }).selectOption("jflap");
    expectPlacesInFile((await deck.download("Download the result")).content.toString(), drawn, 40);
    await deck.press("Close");
  }
});

test("a new rule keeps its symbol unless told otherwise, and the buttons undo and redo it", async ({ deck, page }) => {
  await openEmpty(deck, "jflap");
  await state(deck, "q0").hover();
  await deck.press("Add a rule");
  await field(page, "Read").fill("a");
  await expect(field(page, "Write")).toHaveValue("a");
  await field(page, "Write").fill("x");
  await field(page, "Read").fill("b");
  await deck.press("Save");
  await expect(label(page, "q0", "q0")).toHaveAccessibleName(/b→x/);
  await deck.press("Undo the last edit");
  await expect(label(page, "q0", "q0")).toBeHidden();
  await deck.press("Redo the last edit");
  await expect(label(page, "q0", "q0")).toBeVisible();
});

test("a refusal in a state's menu moves no item under the pointer", async ({ deck, page }) => {
  await openEmpty(deck, "tau");
  await state(deck, "q0").click({ button: "right" });
  const before = await middleOf(item(page, "Accepts"));
  await item(page, "Accepts").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("write the answer on the tape");
  await expect.poll(async () => Math.abs((await middleOf(item(page, "Accepts"))).y - before.y)).toBeLessThan(2);
});
