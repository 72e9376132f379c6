import { expect, SHOUT, test } from "./fixtures.js";

const cell = (page, name) => page.getByRole("textbox", { name: `Cell ${name}`, exact: true });

test("a cell that is clicked can be typed into, which changes the input", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "abc");
  await deck.tape.getByText("b").click();
  await expect(cell(page, 1)).toBeFocused();
  await page.keyboard.type("xy z");
  await expect(deck.input).toHaveValue("axy z");
  await page.keyboard.press("Backspace");
  await expect(deck.input).toHaveValue("axy");
  for (const key of ["ArrowLeft", "ArrowLeft", "Delete", "Enter"]) await page.keyboard.press(key);
  await expect(deck.input).toHaveValue("ax");
  await expect(deck.tape).toBeFocused();
  await deck.press("Run to end");
  await deck.expectOutput("AX");
  await deck.tape.getByText("X").click();
  await expect(page.getByRole("textbox", { name: /^Cell/ })).toHaveCount(0);
});

test("typing on the tape starts at the head, and the tape follows a long input", async ({ deck, page }) => {
  const text = "abcdefghij".repeat(3);
  await deck.load("morphett", "0 a a r 0");
  await deck.tape.focus();
  await page.keyboard.type(text);
  await expect(deck.input).toHaveValue(text);
  await expect(cell(page, 30)).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(deck.tape).toBeFocused();
  for (const key of ["Enter", "ArrowLeft", "z"]) await page.keyboard.press(key);
  await expect(deck.input).toHaveValue(`z*${text}`);
});

test("a symbol can be a word, and one that the machine lacks is refused", async ({ deck, page }) => {
  await deck.load("tau", "symbols = x, on, only\ntape = on, on, on, on\nstart = s\n---\ns { _ = x, R, HALT }");
  await deck.input.fill("x");
  await deck.input.clear();
  await deck.tape.press("Enter");
  await page.keyboard.type("only x,on ");
  await expect(deck.input).toHaveValue("only,x,on,on");
  await page.keyboard.type("?");
  await expect(deck.alert).toContainText("not a symbol");
  await expect(cell(page, 3)).toBeFocused();
});

test("each of several tapes can be typed into", async ({ deck, page }) => {
  await deck.load("tms", "init: s\naccept: s\ns,a,a\ns,a,a,>,>");
  await deck.tape.first().press("Enter");
  for (const key of ["a", "ArrowDown", "b"]) await page.keyboard.press(key);
  await expect(deck.input).toHaveValue("a\n_b");
  await expect(cell(page, "2 of tape 2")).toBeFocused();
});
