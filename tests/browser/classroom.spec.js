// Tests machines with several tapes, acceptance or nondeterminism, and the file formats that have them.
import { expect, plainLink, test } from "./fixtures.js";
import { readGif } from "./gif.js";
import { test as hosted, widget } from "./host.js";

/** This machine accepts if its two tapes hold the same word. */
const SAME = "init: go\naccept: yes\n\ngo,a,a\ngo,a,x,>,>\n\ngo,b,b\ngo,b,y,>,>\n\ngo,_,_\nyes,_,_,-,<\n";
/** This nondeterministic machine guesses where `ab` is in its input. */
const GUESS = "0 a a r 0\n0 b b r 0\n0 a x r 1\n1 b y * halt-accept\n";
const BRANCHING = "0 _ a r 0\n0 _ b r 0\n";

const JFLAP = `<?xml version="1.0"?><structure><type>turing</type><automaton>
<state id="0" name="low"><x>300</x><y>260</y><initial/></state>
<state id="1" name="high"><x>80</x><y>60</y><final/></state>
<transition><from>0</from><to>0</to><read>a</read><write>b</write><move>R</move></transition>
<transition><from>0</from><to>1</to><read/><write/><move>S</move></transition>
</automaton></structure>`;

const expectTapes = (deck, names) =>
  expect.poll(() => deck.tape.evaluateAll((tapes) => tapes.map(({ ariaLabel }) => ariaLabel))).toEqual(names);
const withChoice = (code, input) => plainLink({ language: "morphett", code, input, nondeterministic: 1 });

test("each tape has its own head, with rewind, breakpoints and a verdict", async ({ deck, page }) => {
  await deck.load("tms", SAME, "ab");
  await deck.press("Run to end");
  await deck.expectStatus("Rejected after 0 steps");
  await deck.input.press("End");
  await deck.input.pressSequentially("\nab");
  await page.locator(".cm-lineNumbers").getByText("7", { exact: true }).click();
  await deck.press("Run to end");
  await deck.expectStatus("Step 1 Paused at a breakpoint");
  await deck.press("Run to end");
  await deck.expectStatus("Accepted after 3 steps");
  await expectTapes(deck, ["Tape 1: a b [blank]", "Tape 2: x [y]"]);
  await deck.expectOutput("ab");
  await deck.press("Step back", "Step back");
  await expectTapes(deck, ["Tape 1: a [b]", "Tape 2: x [b]"]);

  await deck.press("Reset");
  await deck.expectStep(0);
  expect(await deck.snippet("Table of steps", "Table")).toContain("! Step !! State !! Tape 1 !! Tape 2");
  await deck.snippet("GIF", "GIF wikitext");
  const { height, frames } = await page.evaluate(readGif, [...(await deck.download("Save GIF")).content]);
  expect([height, new Set(frames).size]).toEqual([130, 4]);
});

test("a fork shows its rules and takes another, and Reset returns to the branch found", async ({ deck, page }) => {
  await deck.open(withChoice(GUESS, "aab"));
  await deck.press("Run");
  await deck.expectStatus("Accepted after 3 steps");
  await deck.expectOutput("axy");
  await deck.goTo("0");
  const choices = page.getByRole("group", { name: "Choices" }).getByRole("button");
  await expect(choices).toHaveText([/leave it, move right/, /write x, move right/]);
  await expect(choices.first()).toHaveAttribute("aria-current", "true");
  await choices.last().click();
  await deck.expectStatus("Rejected after 1 step");
  expect(await deck.snippet("Table of steps", "Table")).toMatch(/\| 1 \|\| .*x\[a\]b/);
  await expect(page.getByRole("checkbox", { name: /Open at the current step/ })).toHaveCount(0);
  await deck.press("Close", "Reset", "Run to end");
  await deck.expectStatus("Accepted after 3 steps");
});

test("a search that forks for ever can be paused, and ends undecided", async ({ deck }) => {
  await deck.open(withChoice(BRANCHING, ""));
  await deck.expectStatus("Several rules could fire");
  await deck.press("Run to end");
  await deck.expectStatus("Searching for a branch that accepts");
  await deck.press("Pause");
  await deck.expectStep(0);
  await deck.press("Run to end");
  await expect(deck.status).toContainText(/Undecided.*memory limit/, { timeout: 90_000 });
});

test("a JFLAP file opens on its author's diagram, and converts to a text that runs alike, and back", async ({
  deck,
  page,
}) => {
  await deck.open();
  await deck.tab("Reference");
  await deck.openFile("homework.jff", JFLAP);
  const [low, high] = await Promise.all(["low", "high"].map((name) => deck.button(`State ${name}`).boundingBox()));
  expect((low.x - high.x) / (low.y - high.y)).toBeGreaterThan(0.8);
  expect(low.y).toBeGreaterThan(high.y + 100);
  await deck.input.fill("aa");
  await deck.dropFile("tests.csv", "input,verdict\naa,accept");
  await deck.press("Add tests", "Convert to text…", "Open as a new document", "Run to end");
  await expect(deck.language).toHaveValue("tms");
  await deck.expectStatus("Accepted after 3 steps");
  await deck.expectOutput("bb");
  await deck.press("Run tests");
  await expect(page.getByText("1 of 1 test passed.")).toBeVisible();
  await deck.press("Convert to…");
  const { name, content } = await deck.download("Download the result");
  expect([name, content.toString()]).toEqual(["homework.jff", expect.stringContaining('name="high"')]);
  await page.getByRole("combobox", { name: "Convert to" }).selectOption("tau");
  await expect(page.getByRole("list", { name: "Notes" })).toContainText("The tests stay with the original.");
});

hosted("the widget runs several tapes and choice, and tells the verdict", async ({ page, site, host }) => {
  await host(
    `<turing-deck input="b&#10;b"><pre>${SAME}</pre></turing-deck><turing-deck link="${site}${withChoice(GUESS, "ba")}"></turing-deck>`,
  );
  await page.evaluate(() => customElements.whenDefined("turing-deck"));
  const verdicts = await page.locator("turing-deck").evaluateAll((decks) =>
    Promise.all(
      decks.map((deck) => {
        deck.goTo(99);
        return new Promise((resolve) => deck.addEventListener("end", ({ detail }) => resolve(detail.accepted)));
      }),
    ),
  );
  expect(verdicts).toEqual([true, false]);
  await expectTapes(widget(page, 0), ["Tape 1: b [blank]", "Tape 2: [y]"]);
  await widget(page, 1).expectStatus("Rejected");
});

test("a conversion asks for padding only where the tape has ends", async ({ deck, page }) => {
  await deck.load("tur", "0 a b R 0", "a");
  await deck.press("Convert to…");
  const padding = page.getByRole("spinbutton", { name: "Blanks at each end" });
  await expect(deck.button("Download the result")).toBeEnabled();
  await expect(padding).toBeHidden();
  await page.getByRole("combobox", { name: "Convert to" }).selectOption("turinglang");
  await padding.fill("2");
  await expect(page.getByRole("textbox", { name: "Converted program" })).toHaveValue(/\b2\b/);
});
