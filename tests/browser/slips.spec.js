import { expect, test } from "./fixtures.js";

test("the first edit brings a warning that the lean edition lacks", async ({ deck }) => {
  await deck.open();
  await deck.write("symbols = a\nstart = go\n---\ngo { a = a, R, HALT }\nlost { a = a, R, go }");
  await expect(deck.problems).toContainText("never reached");
});

test("in a link, the editor and the machine both name the slip", async ({ deck }) => {
  await deck.load("tur", "q0 a b R q0");
  await expect(deck.problems.getByRole("listitem")).toHaveCount(1);
  await expect(deck.problems).toContainText("not as one state name");
  await deck.expectStatus("not as one state name");
});

test("without the whole edition, the plain error stands", async ({ deck, context }) => {
  await context.route("**/turingdeck_bg*", (route) => route.abort());
  await deck.load("scriptur", "('a', 98, 1, 0)");
  await expect(deck.problems).toContainText("Expected the code to read");
});

test("a sound link is coloured and runs without the whole edition, and then gets its warnings", async ({
  deck,
  context,
}) => {
  const held = [];
  await context.route("**/turingdeck_bg*", (route) => held.push(route));
  await deck.load("tau", "symbols = a\nstart = go\n---\ngo { a = a, R, HALT }\nlost { a = a, R, go }");
  await expect(deck.program.locator(".state").first()).toHaveText("go");
  await deck.press("Run to end");
  await deck.expectStatus("Halted after 1 step");
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await expect(deck.problems).toContainText("never reached");
});
