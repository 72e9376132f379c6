import { expect, test } from "./fixtures.js";

test("an edit brings a warning about a state that is never reached", async ({ deck }) => {
  await deck.open();
  await deck.write("symbols = a\nstart = go\n---\ngo { a = a, R, HALT }\nlost { a = a, R, go }");
  await expect(deck.problems).toContainText("never reached");
});

test("in a link, the editor and the machine both name the mistake", async ({ deck }) => {
  await deck.load("tur", "q0 a b R q0");
  await expect(deck.problems.getByRole("listitem")).toHaveCount(1);
  await expect(deck.problems).toContainText("not as one state name");
  await deck.expectStatus("not as one state name");
});
