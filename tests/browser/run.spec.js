import { ENDLESS, expect, plainLink, read, SHOUT, test } from "./fixtures.js";

const TYPED = {
  tur: [SHOUT, "hi", "HI", "Tape: H I [blank]"],
  tau: ["symbols = o, i\nstart = A\n---\nA { i = i, R, A  o = i, S, HALT }", "ii", "i,i,i", "Tape: i i [i]"],
  scriptur: ["(97, 98, 1, 1) (0, 33, 0, 0)", "aa", "bb!", "Tape: b b [!]"],
  turinglang: ["TAPE [0]\nflip 01Rflip 10XH INIT\nRUN\nREAD", "001", "[110]", "Tape: 1 1 [0]"],
};

for (const [language, [source, input, output, tape]] of Object.entries(TYPED)) {
  test(`a ${language} program is typed, run and read`, async ({ deck }) => {
    await deck.open();
    await deck.press("New");
    await deck.language.selectOption(language);
    await deck.program.pressSequentially(source);
    await deck.input.fill(input);
    await deck.press("Run");
    await deck.expectStatus("Halted after");
    await deck.expectOutput(output);
    await expect(deck.tape).toHaveAccessibleName(tape);
  });
}

test("a first visit is one click from running, with everything on the screen", async ({ deck, page }) => {
  await deck.open();
  for (const part of [deck.tape, deck.button("Run"), deck.output]) await expect(part).toBeInViewport({ ratio: 1 });
  await expect(deck.program).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  await deck.press("Run");
  await deck.expectStatus(/Step [1-9]|Halted/);
});

test("an endless program stops, and the page answers meanwhile", async ({ deck, page }) => {
  await deck.load("tur", ENDLESS);
  await deck.press("Run to end");
  await deck.expectStatus(/Step \d+,\d+,\d+ Still running/);
  await deck.tab("Reference");
  await expect(page.getByRole("group", { name: "Syntax reference" })).toContainText("push the cell");
  await deck.press("Pause");
  await deck.expectStatus("In state");
  // If the machine were still running, one Step would not land exactly one step further.
  const paused = BigInt((await page.locator(".badge").textContent()).replace(/\D/g, ""));
  await deck.press("Step");
  await deck.expectStep((paused + 1n).toLocaleString("en"));
});

test("it says why a run ended", async ({ deck }) => {
  for (const [language, source, words] of [
    ["tur", "0 '_ x H", "Halted after 1 step It reached the halt state H"],
    ["tur", "0 '_ x R 1 1 a a R 0", "State 1 has no rule for a blank"],
    [
      "turinglang",
      "TAPE [0]\ngo 00Rgo INIT\nRUN",
      "Error after 1 step Line 3, column 1: The head is off the right end",
    ],
    ["tur", "0 a b ? 0", "Cannot run Line 1, column 7"],
  ]) {
    await deck.load(language, source);
    await expect(deck.program).toContainText(source.split("\n").at(-1));
    await deck.press("Run to end");
    await deck.expectStatus(words);
  }
});

test("the champion finishes, and any of its steps is a jump away", async ({ deck }) => {
  await deck.open();
  await deck.example("Champion, 3 states");
  await deck.press("Run to end");
  await deck.expectStatus("Halted after 119,112,334,170,342,540 steps");
  await expect(deck.output).toContainText(/\^3746763\d\d/);
  await deck.goTo("10^15");
  await deck.expectStep("1,000,000,000,000,000");
  const [tape, output] = [await deck.tape.getAttribute("aria-label"), await deck.output.textContent()];
  await deck.press("Step back");
  await deck.expectStep("999,999,999,999,999");
  await deck.press("Step");
  await deck.expectStep("1,000,000,000,000,000");
  await expect(deck.tape).toHaveAccessibleName(tape);
  await deck.expectOutput(output);
});

test("a huge count is abbreviated, and its digits can be copied", async ({ deck, page }) => {
  await deck.load("bbchallenge", "1RB2LA1RA2LB2LA_0LA2RB3RB4RA1RZ");
  await deck.press("Run to end");
  await deck.expectStatus("Halted after 1.902… × 10^704 steps");
  await deck.press("Copy exact count");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^1902\d{701}$/);
});

test("a verdict gives its reason, and the machine goes on when asked", async ({ deck }) => {
  await deck.open();
  await deck.example("Drifter");
  await deck.press("Run to end");
  await deck.expectStatus("Never halts: it repeats every 17 steps, 3 cells further left. Run goes on anyway.");
  const stopped = await deck.status.textContent();
  await deck.press("Run");
  await expect(deck.button("Pause")).toBeVisible();
  await deck.press("Pause");
  await expect(deck.status).not.toHaveText(stopped);
  await deck.goTo("1e15");
  await deck.expectStep("1,000,000,000,000,000");
});

test("output is an answer, with a Copy button, only once the run has halted", async ({ deck, page }) => {
  const caption = page.locator(".output > .caption");
  await deck.load("tur", SHOUT, "abc");
  await deck.expectOutput("");
  await deck.press("Step");
  await expect(caption).toHaveText("So far");
  await expect(deck.output).toHaveAccessibleName(/tape so far/);
  await deck.expectOutput("Abc");
  await expect(deck.button("Copy output")).toBeHidden();
  await deck.press("Run to end", "Copy output");
  await expect(caption).toHaveText("Output");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("ABC");
});

test("a download is offered only for an output that can be written out", async ({ deck }) => {
  const offer = "Too long to show: download it";
  await deck.load("tur", "0 '_ x R 1  1 '_ x D 0");
  await deck.goTo("2000");
  await expect(deck.button(offer)).toBeVisible();
  expect((await deck.download(offer)).content.toString().replace(/\s/g, "")).toBe("x".repeat(2000));
  await deck.goTo("100000");
  await expect(deck.output).toHaveAttribute("data-instead", /Too large to write out/);
  await expect(deck.button(offer)).toBeHidden();
});

test("a halt gives the count of non-blank cells and of cells visited", async ({ deck }) => {
  await deck.load("bbchallenge", "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA");
  await deck.press("Run to end");
  await deck.expectStatus("4,098 non-blank cells, 12,289 cells visited.");
  await deck.example("Champion, 3 states");
  await deck.press("Run to end");
  await deck.expectStatus(/374,676,383 non-blank cells, at least 374,676,3\d\d cells visited/);
});

test("New leaves nothing of a TuringLang script, before or after another language is chosen", async ({
  deck,
  page,
}) => {
  await deck.open();
  await deck.example("Negate in two runs");
  await deck.press("Run to end");
  await expect(page.getByText("the script has ended")).toBeVisible();
  await deck.press("New");
  await deck.expectStatus("No program yet");
  await expect(page.getByText("the script has ended")).toBeHidden();
  await deck.language.selectOption("tau");
  await expect(page.locator(".head")).toBeHidden();
  await deck.write("symbols");
  await deck.expectStatus("Cannot run");
  await expect(page.locator(".head")).toBeHidden();
  await expect(page.getByText("the script has ended")).toBeHidden();
});

test("New after a finished run empties the timeline and the output, in every language", async ({ deck, page }) => {
  const timeline = page.getByRole("slider", { name: "Timeline" });
  for (const [language, { sample }] of Object.entries(JSON.parse(read("www/pkg/editing.json")))) {
    await deck.open(plainLink({ language, code: sample, name: language }));
    await expect(deck.name).toHaveValue(language);
    await deck.press("Run to end");
    await deck.expectStatus(/(Halted|Accepted|Rejected) after/);
    await deck.press("New");
    await deck.expectStatus("No program yet");
    await expect(timeline).toHaveAttribute("aria-valuetext", "step 0 of 0");
    await deck.expectOutput("");
  }
});

test("New forgets that the last machine had two tapes", async ({ deck }) => {
  await deck.load("tms", read("examples/tms/mirror.tms"));
  await expect(deck.input).toHaveAttribute("placeholder", /each of the 2/);
  await deck.press("New");
  await expect(deck.input).toHaveAttribute("placeholder", "empty tape");
});
