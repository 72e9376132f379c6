import { expect, read, SHOUT, test } from "./fixtures.js";

test("highlighting and diagnostics land on the right text after emoji and accents", async ({ deck, page }) => {
  await deck.load("tur", "0 😀 é R 0  0 𝒳 é ? 0");
  await expect(deck.program.locator(".symbol")).toHaveText(["😀", "é"]);
  await expect(deck.program.locator(".move")).toHaveText("R");
  await expect(deck.program.locator(".cm-lintRange-error").first()).toHaveText("?");
  await deck.problems.getByRole("button", { name: /Error 1:18 .*not a direction/ }).click();
  await page.keyboard.type("L");
  await expect(deck.problems).toBeHidden();
  await expect(page.getByText("20 characters, 28 bytes")).toBeVisible();
});

test("states and symbols complete, and Enter stays a new line", async ({ deck, page }) => {
  await page.clock.install();
  await deck.load("morphett", "0 _ 1 r carry\n");
  await deck.program.press("ControlOrMeta+End");
  await deck.program.pressSequentially("ca");
  await expect(page.getByRole("option", { name: /carry/ })).toBeVisible();
  // CodeMirror accepts no completion in the first 75 ms after the list opens.
  await page.clock.fastForward(100);
  await page.keyboard.press("Tab");
  await deck.program.pressSequentially(" ");
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { name: /1\s*symbol/ })).toBeVisible();
  await page.keyboard.press("Escape");
  await deck.program.pressSequentially("_ _ l car");
  await expect(page.getByRole("option", { name: /carry/ })).toBeVisible();
  await page.clock.fastForward(100);
  await page.keyboard.press("Enter");
  expect((await deck.download("Download")).content.toString()).toBe("0 _ 1 r carry\ncarry _ _ l car\n");
});

test("the pointer and the keyboard put a rule into words", async ({ deck, page }) => {
  await deck.load("scriptur", "(72, 105, -2, 0)");
  await deck.program.getByText("105").hover();
  await expect(page.getByRole("tooltip")).toHaveText("In state 1, on H: write i, move 2 cells left, and halt.");
  await page.mouse.move(0, 0);
  await deck.load("tur", "0'd',R0");
  await expect(deck.program).toHaveText("0'd',R0");
  await deck.program.press("ControlOrMeta+i");
  await expect(page.getByRole("tooltip")).toContainText("on 0 to 9: push it on the stack");
});

for (const [language, name, file, output, inTau] of [
  ["morphett", "morphett", "morphett/double.tm", "111111", "1,1,1,1,1,1"],
  ["turingmachine-io", "turingmachine.io", "turingmachine-io/subtract-one.yaml", "100111", "1,0,0,1,1,1"],
  ["bbchallenge", "bbchallenge", undefined, "1111", "1,1,1,1"],
]) {
  test(`a pasted ${name} file switches to its language, runs, and runs again in tau`, async ({ deck, page }) => {
    await deck.load("tur", SHOUT);
    await deck.paste(file ? read(`examples/${file}`) : "1RB1LB_1LA1RZ");
    await expect(deck.language).toHaveValue(language);
    await deck.press("Run to end");
    await deck.expectOutput(output);
    await deck.press("Convert to…");
    await page.getByRole("combobox", { name: "Convert to" }).selectOption("tau");
    await expect(page.getByRole("textbox", { name: "Converted program" })).toHaveValue(/^symbols = /);
    await deck.press("Open as a new document", "Run to end");
    await expect(deck.language).toHaveValue("tau");
    await deck.expectStatus("Halted");
    await deck.expectOutput(inTau);
  });
}

test("a conversion that cannot be made names the rule in the way", async ({ deck, page }) => {
  await deck.load("tur", "0 a a R 0\n0 b ', R 0");
  await deck.press("Convert to…");
  await expect(page.getByRole("list", { name: "Notes" })).toContainText("Line 2, column 1: This rule uses the stack");
  await expect(deck.button("Open as a new document")).toBeDisabled();
});

test("files open, drop and download in the forms that people save them in", async ({ deck }) => {
  const source = "; café\n0 _ é r halt\n";
  await deck.open();
  const forms = {
    bom: `\ufeff${source}`,
    utf16: Buffer.from(`\ufeff${source}`, "utf16le"),
    ansi: Buffer.from(source, "latin1"),
    crlf: source.replaceAll("\n", "\r\n"),
    cr: source.replaceAll("\n", "\r"),
  };
  for (const way of ["openFile", "dropFile"]) {
    for (const [form, content] of Object.entries(forms)) {
      await deck[way](`${way}-${form}.TM`, content);
      await expect(deck.name).toHaveValue(`${way}-${form}`);
      await deck.press("Run to end");
      await deck.expectOutput("é");
    }
  }
  const { name, content } = await deck.download("Download");
  expect([name, content.toString()]).toEqual(["dropFile-cr.tm", source]);
});

test("a binary file is refused, and an unclear one asks", async ({ deck }) => {
  await deck.load("tur", SHOUT);
  await deck.openFile("photo.tur", Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2, 3, 4]));
  await expect(deck.alert).toContainText("Cannot open photo.tur. This is a binary file");
  await expect(deck.program).toHaveText(SHOUT);
  await deck.openFile("notes.txt", "0 _ 1 r 1");
  await expect(deck.alert).toHaveText("Cannot tell which language this is. It may be tur or morphett.");
});

test("a new document invites typing, Tab indents, and Escape frees Tab", async ({ deck, page }) => {
  await deck.load("tur", SHOUT);
  await deck.press("New");
  await deck.expectStatus("No program yet");
  await expect(deck.program).toBeFocused();
  for (const key of ["z", "Space", "{", "Enter", "Tab", "a", "Escape"]) await page.keyboard.press(key);
  await page.clock.setFixedTime(Date.now() + 60_000);
  await page.keyboard.press("Tab");
  await expect(deck.program).not.toBeFocused();
  expect((await deck.download("Download")).content.toString()).toBe("z {\n  a");
});

test("typing in another language earns an offer too", async ({ deck }) => {
  await deck.open();
  await deck.press("New");
  await deck.program.pressSequentially("(0,65,1,0)");
  await deck.press("Switch to ScripTur", "Run");
  await deck.expectOutput("A");
});
