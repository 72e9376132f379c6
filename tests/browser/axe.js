import { createRequire } from "node:module";
import { expect } from "./fixtures.js";

const axeSource = createRequire(import.meta.url)("axe-core").source;

export async function expectNothingSerious(page) {
  await page.evaluate(`window.axe || (() => {${axeSource}})()`);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, preload: false }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html, failureSummary }) => html + failureSummary)}`),
  ).toEqual([]);
}
