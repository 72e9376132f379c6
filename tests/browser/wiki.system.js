import { Deck, expect, read, test } from "./fixtures.js";
import { startWiki } from "./mediawiki.js";

const HAZARDS = "'' | }} {{!}} &amp; </pre> <script>alert(1)</script> <nowiki>x</nowiki> ~~~~ [[a]] -{ = e\u0301 ; : !";

const MACHINES = [
  { language: "tur", source: `0 '' | R 0\n0 | '' R 0\nH 0 "${HAZARDS}"`, input: "'|", output: `|'${HAZARDS}` },
  { language: "tur", source: "0 '' = R 0\n0 | '' R 0\n0 '_ '= R 1", input: "'|  x", output: "='  x" },
  { language: "tau", source: `# ${HAZARDS}\n${read("examples/tau/add-one.tau")}`, input: "1, 1", output: "1,0,0" },
  { language: "scriptur", source: "(60, 38, 1, 2)\n\t(34, 62, 0, 0)\n\n", input: '<"', output: "&>" },
  { language: "tau", source: read("examples/tau/add-one.tau"), input: "10", output: "1,1" },
  { language: "tau", source: "symbols = a\nstart = S\n---\nS { a = a, R, HALT }", input: "a", output: "" },
  {
    language: "tur",
    source: 'H 0 "__TOC__ __NOINDEX__ __notoc__"',
    input: "__TOC__",
    output: "__TOC__ __NOINDEX__ __notoc__",
  },
  { language: "scriptur", source: "\n(0, 65, 1, 0)", input: "x", output: "x" },
  {
    language: "turinglang",
    source: "ALPHABET [|}=]\nTAPE [||=]\n go |}Rgo ==XH INIT\nRUN\nREAD",
    input: "",
    output: "[}}=]",
  },
];

test("every snippet works in a real MediaWiki", async ({ deck, page }) => {
  const wiki = await startWiki();
  try {
    const [wikitext, setup] = [[], {}];
    for (const { language, source, input } of MACHINES) {
      await deck.load(language, source, input);
      await expect(deck.input).toHaveValue(input);
      for (const field of [
        ["Wiki link", "Wikitext"],
        ["Wiki template", "Template call"],
        ["Wiki gadget", "Gadget block"],
      ])
        wikitext.push(await deck.snippet(...field));
      setup.template = await deck.snippet("Wiki template", "Template");
      setup.gadget = await deck.snippet("Wiki gadget", "Gadget script");
      await deck.press("Close");
    }
    wiki.save("Template:Turingdeck", setup.template);
    wiki.save("Machines", wikitext.join("\n\n"));

    await test.step("with the gadget off, the blocks are readable and the links run", async () => {
      await page.goto(wiki.url("Machines"));
      const blocks = await page.locator(".mw-parser-output pre").allTextContents();
      expect(blocks.map((text) => text.replaceAll("\u00a0", " "))).toEqual(
        MACHINES.flatMap(({ source }) => [source, source]),
      );
      await expect(page.locator("turing-deck, .mw-parser-output script")).toHaveCount(0);
      const links = await page
        .getByRole("link", { name: "Run this program" })
        .evaluateAll((all) => all.map(({ href }) => href));
      expect(links).toHaveLength(2 * MACHINES.length);
      for (const [index, link] of links.entries()) {
        const { source, input, output } = MACHINES[index >> 1];
        await page.goto("about:blank");
        await page.goto(link);
        await expect(deck.input).toHaveValue(input);
        await deck.press("Run to end");
        await deck.expectOutput(output);
        expect((await deck.download("Download")).content.toString()).toBe(source);
      }
    });

    await test.step("with the gadget on, as the docs say, each block runs", async () => {
      const [, definition] = /```wikitext\n(\* turingdeck.*)\n```/.exec(read("docs/embedding.md"));
      wiki.save("MediaWiki:Gadget-turingdeck.js", setup.gadget);
      wiki.save("MediaWiki:Gadgets-definition", definition);
      // Browsers keep MediaWiki's list of scripts for five minutes.
      await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
      await page.goto(wiki.url("Machines"));
      await expect(page.locator("turing-deck")).toHaveCount(MACHINES.length);
      for (const [index, { source, output }] of MACHINES.entries()) {
        const widget = new Deck(page.locator("turing-deck").nth(index));
        await widget.scope.scrollIntoViewIfNeeded();
        await expect(widget.program).toHaveValue(source);
        await widget.press("Run to end");
        await widget.expectOutput(output);
      }
      await page.screenshot({ path: test.info().outputPath("wiki.png") });
    });

    await test.step("it runs in the preview of an edit", async () => {
      await page.goto(wiki.url("Draft", "&action=edit"));
      await page.waitForFunction(() => window.mw?.loader.getState("mediawiki.action.edit.preview") === "ready");
      await page.locator("#wpTextbox1").fill(wikitext[5]);
      await page.getByRole("button", { name: "Show preview" }).click();
      const widget = new Deck(page.locator("turing-deck"));
      await widget.scope.scrollIntoViewIfNeeded();
      await widget.press("Run to end");
      await widget.expectOutput(MACHINES[1].output);
    });
  } finally {
    wiki.stop();
  }
});
