import { Deck, expect, read, test } from "./fixtures.js";
import { readGif } from "./gif.js";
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
      const mobile = await page.request.get(
        new URL("load.php?modules=startup&only=scripts&raw=1&target=mobile", wiki.url("")).href,
      );
      expect(await mobile.text()).toContain("ext.gadget.turingdeck");
      for (const [index, { source, output }] of MACHINES.entries()) {
        const widget = new Deck(page.locator("turing-deck").nth(index));
        await widget.scope.scrollIntoViewIfNeeded();
        await widget.press("Run");
        await expect(widget.program).toHaveValue(source);
        await widget.expectStatus("Halted");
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
      await widget.press("Run");
      await widget.expectOutput(MACHINES[1].output);
    });
  } finally {
    wiki.stop();
  }
});

test("an ordinary user shows a machine with a GIF, a table and a link", async ({ deck, page }) => {
  const wiki = await startWiki();
  try {
    const [state, title] = ["{{a}}|[[b]]__TOC__", "Bars | and ]] <b>tags</b>"];
    await deck.load("morphett", `0 * | r ${state}\n${state} * [ r 0\n0 _ _ * halt`, "'~<=");
    await deck.name.fill(title);
    const wikitext = [await deck.snippet("Table of steps", "Table"), await deck.snippet("GIF", "GIF wikitext")];
    const gif = await deck.download("Save GIF");

    wiki.addUser("Editor", "only-for-this-test");
    await page.goto(wiki.url("Special:UserLogin"));
    await page.locator("#wpName1").fill("Editor");
    await page.locator("#wpPassword1").fill("only-for-this-test");
    await page.locator("#wpLoginAttempt").click();
    await page.waitForURL(/Main_Page/);
    await page.goto(wiki.url("Special:Upload"));
    await page.waitForFunction(() => window.mw?.loader?.getState("mediawiki.special.upload") === "ready");
    await page.locator("#wpUploadFile").setInputFiles({ name: gif.name, mimeType: "image/gif", buffer: gif.content });
    await page.getByRole("button", { name: "Upload file" }).click();
    await expect(page.locator(".fileInfo")).toContainText("looped, 6 frames");
    await expect(page.getByText("will not be animated")).toHaveCount(0);
    await page.goto(wiki.url("Shown", "&action=edit"));
    expect(await page.evaluate(() => window.RLCONF.wgUserGroups)).not.toContain("sysop");
    await page.locator("#wpTextbox1").fill(wikitext.join("\n"));
    await page.getByRole("button", { name: "Save page" }).click();

    const content = page.locator(".mw-parser-output");
    const picture = content.getByRole("img", { name: /the state at each step/ });
    await expect(picture).not.toHaveJSProperty("naturalWidth", 0);
    const shown = await (await page.request.get(await picture.evaluate(({ src }) => src))).body();
    expect(new Set((await page.evaluate(readGif, [...shown])).frames).size).toBe(6);
    await expect(content).toContainText(`${title}. Steps 0 to 5 (the end).`);
    await expect(content.getByRole("row")).toHaveCount(7);
    await expect(content.getByRole("row").nth(4).getByRole("cell")).toHaveText(["3", state, "□ | [ |[=]□ □"]);
    await page.screenshot({ path: test.info().outputPath("wiki.png") });
    await content.getByRole("link", { name: "Run this program" }).click();
    await expect(deck.name).toHaveValue(title);
    await deck.press("Run to end");
    await deck.expectOutput("|[|[");
  } finally {
    wiki.stop();
  }
});
