import { expect, read, test } from "./fixtures.js";

/** Runs in the page. Each label that lies on a state, on another label or on another edge. */
function collisions(diagram) {
  const edges = [...diagram.querySelectorAll(".edge")].map((edge) => {
    const path = edge.querySelector("path");
    const points = Array.from({ length: path.getTotalLength() / 2 }, (_, index) => path.getPointAtLength(2 * index));
    return { text: edge.querySelector("text").textContent, box: edge.querySelector("rect").getBBox(), points };
  });
  const states = [...diagram.querySelectorAll(".node rect")].map((rect) => ({ box: rect.getBBox(), points: [] }));
  const meet = (a, { x, y, width = 0, height = 0 }) =>
    a.x < x + width && x < a.x + a.width && a.y < y + height && y < a.y + a.height;
  const isHit = (edge) =>
    [...edges, ...states].some(
      (other) => other !== edge && [other.box, ...other.points].some((part) => meet(edge.box, part)),
    );
  return edges.filter(isHit).map(({ text }) => text);
}

for (const width of [1280, 390]) {
  test(`no label of an example lies on a crossing, a loop or a state, at ${width} px`, async ({ deck, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await deck.open();
    const diagram = page.getByRole("group", { name: "State diagram" });
    const found = [];
    for (const { title } of JSON.parse(read("examples/index.json"))) {
      await deck.example(title);
      await expect(diagram.locator(".edge").first()).toBeAttached();
      found.push(...(await diagram.evaluate(collisions)).map((label) => `${title}: ${label}`));
    }
    expect(found).toEqual([]);
  });
}
