// The widget fits in with the page around it.
import { expect, SHOUT } from "./fixtures.js";
import { element, test, widget } from "./host.js";

const frameOf = (page) => page.getByRole("group", { name: "Turing machine" });
const CARD = { light: "rgb(255, 253, 248)", dark: "rgb(29, 31, 37)" };

test("the theme follows the page, whatever the system's is", async ({ page, host }) => {
  const expectTheme = (theme) => expect(frameOf(page)).toHaveCSS("background-color", CARD[theme]);
  for (const [colorScheme, style, theme] of [
    ["dark", "", "light"],
    ["light", "body { background: oklch(0.2 0.02 250) }", "dark"],
    ["dark", "html { background: #111 } main { background: #fffe }", "light"],
    ["light", "body { background: linear-gradient(#000, #123); color: #eee }", "dark"],
    ["dark", "html { color-scheme: light dark }", "dark"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await host(`<style>${style}</style><main>${element(SHOUT)}</main>`);
    await expectTheme(theme);
  }
  await page.emulateMedia({ colorScheme: "light" });
  await expectTheme("light");
  await page.evaluate(() => Object.assign(document.body.style, { background: "black" }));
  await expectTheme("dark");

  await host(element(SHOUT));
  for (const [preference, colorScheme, theme] of [
    ["night", "light", "dark"],
    ["day", "dark", "light"],
    ["os", "dark", "dark"],
    ["os", "light", "light"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(
      (name) => document.documentElement.setAttribute("class", name),
      `skin-theme-clientpref-${preference}`,
    );
    await expectTheme(theme);
  }
});
