// Tests the ways to share a machine that need no hosted site, such as a GIF or a table of steps.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Deck, ENDLESS, expect, MARKUP, read, SHOUT, test } from "./fixtures.js";
import { readGif } from "./gif.js";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function chooseSteps(page, from, to) {
  await field(page, "From step").fill(from);
  await field(page, "To step").fill(to);
}

test("the Markdown is a golf answer, whatever backticks the code has", async ({ deck }) => {
  await deck.load("tur", 'H 0 "é```"');
  expect(await deck.snippet("Markdown", "Markdown")).toMatch(
    /^# tur, 11 bytes\n\n````\nH 0 "é```"\n````\n\n\[Try it online!\]\(http.*#v1\.\w+\)\n$/,
  );
});

test("a table of steps comes in three formats, in which symbols stay text", async ({ deck, page }) => {
  await deck.load("morphett", "0 * | r {a_b}\n{a_b} * ` l 0", "<&");
  await deck.snippet("Table of steps", "Table");
  await chooseSteps(page, "1", "2");
  const tables = {
    Wikitext: `{| class="wikitable"
|+ The head's cell is in brackets, and □ is a blank.
! Step !! State !! Tape
|-
| 1 || <code>&#123;a&#95;b&#125;</code> || <code>□ &#124;[&#38;]□</code>
|-
| 2 || <code>0</code> || <code>□[&#124;]&#96; □</code>
|}
`,
    Markdown:
      "| Step | State | Tape |\n| ---: | --- | --- |\n| 1 | `{a_b}` | `□ \\|[&]□` |\n| 2 | `0` | `` □[\\|]` □ `` |\n",
    LaTeX: String.raw`\begingroup\frenchspacing
% A sign as wide as a letter, so that the cells stay in their columns.
\def\sign#1{\makebox[0.5em]{$#1$}}
\noindent\begin{tabular}{rll}
  Step & State & Tape \\
  \hline
  1 & \texttt{\{a\_b\}} & \texttt{\sign{\sqcup} |[\&]\sign{\sqcup}} \\
  2 & \texttt{0} & \texttt{\sign{\sqcup}[|]\textasciigrave{} \sign{\sqcup}} \\
\end{tabular}
\endgroup
`,
  };
  for (const [format, table] of Object.entries(tables)) {
    await page.getByRole("combobox", { name: "Format" }).selectOption(format);
    await expect(field(page, "Table")).toHaveValue(table);
  }
});

test("a GIF has a frame for each step, or for every so many within MediaWiki's limit", async ({ deck, page }) => {
  await deck.open();
  for (const [example, to, words, fewest] of [
    ["Palindrome", "1000", "Steps 0 to 36 (the end).", 37],
    ["Langton", "11000", "Steps 0 to 11,000, 100 steps at a time.", 111],
    ["Champion, 3 states", "1e15", "Steps 0 to 1,000,000,000,000,000, ", 280],
  ]) {
    await deck.example(example);
    await deck.expectStep(0);
    await deck.snippet("GIF", "GIF wikitext");
    await chooseSteps(page, "0", to);
    await expect(page.getByRole("tabpanel", { name: "GIF" })).toContainText(words);
    const { name, content } = await deck.download("Save GIF");
    expect(await field(page, "GIF wikitext").inputValue()).toContain(`[[File:${name}|`);
    const { width, height, frames } = await page.evaluate(readGif, [...content]);
    expect(new Set(frames).size).toBeGreaterThanOrEqual(fewest);
    expect(width * height * frames.length).toBeLessThan(12.5e6);
    await deck.press("Close");
  }
});

test("Share reopens on its GIF, however long the copying takes", async ({ deck, page }) => {
  await deck.load("tur", SHOUT, "hi");
  await deck.snippet("GIF", "GIF wikitext");
  await deck.press("Close");
  await page.evaluate(() => {
    // This delay stands for a slow clipboard. The test itself waits for the download.
    navigator.clipboard.writeText = () => new Promise((resolve) => setTimeout(resolve, 1000));
  });
  await deck.press("Share");
  expect((await deck.download("Save GIF")).name).toMatch(/^Turing machine \w{6}\.gif$/);
});

test("a range that cannot be shown is refused with the reason", async ({ deck, page }) => {
  for (const [source, from, to, words] of [
    [SHOUT, "5", "9", "The run ends at step 2"],
    [SHOUT, "2", "1", "The first step is after the last"],
    [SHOUT, "0", MARKUP, "is not a whole number"],
    [ENDLESS, "0", "1e12", "It takes too long to get to step 1000000000000"],
    ["0 a b ? 0", "0", "1", "fix its errors first"],
  ]) {
    await deck.load("tur", source, "hi");
    await expect(deck.program).toHaveText(source);
    await deck.press("Share");
    await deck.tab("GIF");
    await chooseSteps(page, from, to);
    await expect(page.getByRole("tabpanel", { name: "GIF" })).toContainText(words);
    await expect(deck.button("Save GIF")).toHaveCount(0);
    await deck.press("Close");
  }
});

test("a saved web page runs from a file with no network, and opens as a document again", async ({
  deck,
  page,
  context,
}) => {
  const source = `; </script><!-- ${MARKUP}\n0 a é r 0\n0 _ _ * halt`;
  await deck.load("morphett", source, "aa");
  await deck.name.fill(`</title>${MARKUP}`);
  await deck.press("Share");
  const { name, content } = await deck.download("Save as web page");
  await deck.press("Close", "New");
  await deck.openFile(name, content);
  await expect(deck.input).toHaveValue("aa");
  expect((await deck.download("Download")).content.toString()).toBe(source);

  const file = test.info().outputPath("saved.html");
  writeFileSync(file, content);
  const requests = [];
  context.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await expect(page).toHaveTitle(`</title>${MARKUP}`);
  const saved = new Deck(page.locator("turing-deck"));
  await expect(saved.program).toHaveValue(source);
  await saved.press("Run to end");
  await saved.expectOutput("éé");
  await expect(page.locator(".node.lit")).toHaveText("halt");
  expect(requests).toEqual([page.url()]);
});

test("a frozen web page opens whole", async ({ deck }) => {
  await deck.open();
  await deck.openFile("old.html", read("tests/frozen/web-page-v1.html"));
  await expect(deck.name).toHaveValue("Shout ✓");
  await deck.press("Run to end");
  await deck.expectOutput("HI");
});
