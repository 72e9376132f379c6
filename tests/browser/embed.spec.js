import { gzipSync } from "node:zlib";
import { Deck, ENDLESS, expect, Playground, plainLink, SHOUT } from "./fixtures.js";
import { element, test, widget } from "./host.js";

const AWKWARD = `0 '_ '' H\nH 0 "</pre></turing-deck><script>alert(1)</script>&amp;"`;

test("the element's snippet runs from another origin, under the documented policy", async ({
  deck,
  page,
  site,
  host,
}) => {
  await deck.load("tur", AWKWARD, ` "<`);
  const { origin } = new URL(site);
  const policy = `default-src 'none'; img-src data:; script-src ${origin} 'wasm-unsafe-eval'; connect-src ${origin}; worker-src blob:`;
  await host(await deck.snippet("HTML element", "Element"), { "Content-Security-Policy": policy });
  const shown = widget(page);
  await expect(shown.program).toHaveValue(AWKWARD);
  await expect(shown.input).toHaveValue(` "<`);
  await shown.press("Run");
  await shown.expectOutput("</pre></turing-deck><script>alert(1)</script>&amp;");
});

test("a reader steps, edits, and takes the edits to the playground", async ({ page, site, host }) => {
  await host(
    `<script type="module" src="${site}embed.js"></script><turing-deck input="b">\n    (98, 66, 1, 2)\n    (0, 33, 0, 0)\n  </turing-deck>`,
  );
  const shown = widget(page);
  await expect(shown.program).toHaveValue("(98, 66, 1, 2)\n(0, 33, 0, 0)\n");
  await shown.press("Step", "Step", "Step back");
  await shown.expectOutput("B");
  await shown.press("Reset");
  await shown.expectOutput("b");
  await shown.program.fill("(99, 67, 1, 0)");
  await shown.input.fill("cc");
  await shown.expectOutput("cc");
  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Open in playground" }).click();
  const playground = new Playground(await opened, site);
  await playground.press("Run");
  await playground.expectOutput("Cc");
});

test("attributes, methods and events", async ({ page, site, host }) => {
  await host(
    `<turing-deck link="${site}${plainLink({ code: SHOUT, input: "abc" })}" readonly theme="dark" views="input output" speed="max"></turing-deck>`,
  );
  const events = await page.evaluate(async () => {
    await customElements.whenDefined("turing-deck");
    const [deck, seen] = [document.querySelector("turing-deck"), []];
    await deck.pause();
    for (const name of ["step", "end", "fault"])
      document.addEventListener(name, ({ detail }) => seen.push(`${name} ${detail.steps} ${detail.output}`));
    for (const move of [
      () => deck.step(),
      () => deck.goTo(2),
      () => deck.back(),
      () => deck.play(),
      () => deck.reset(),
    ])
      await move();
    return seen;
  });
  expect(events).toEqual(["step 1 Abc", "step 2 ABc", "step 1 Abc", "step 3 ABC", "end 3 ABC", "step 0 abc"]);
  const shown = widget(page);
  await expect(shown.input).not.toBeEditable();
  await expect(shown.program.or(shown.tape).or(shown.button("Run"))).toHaveCount(0);
  await expect(page.getByRole("group", { name: "Turing machine" })).toHaveCSS("background-color", "rgb(29, 31, 37)");
  await page.locator("turing-deck").evaluate((deck) => deck.setAttribute("input", "xyz"));
  await shown.expectOutput("xyz");
});

test("host styles do not break it, and it leaks none", async ({ page, host }) => {
  const measure = async (style) => {
    await host(
      `<style>${style}</style><button id="own">own</button>${element(SHOUT, 'input="abc" style="width: 600px"')}`,
    );
    await widget(page).expectStep(0);
    const { width, height } = await page.getByRole("group", { name: "Turing machine" }).boundingBox();
    return [
      width,
      height,
      await widget(page).status.evaluate((text) =>
        ["color", "font", "letterSpacing", "direction"].map((name) => getComputedStyle(text)[name]),
      ),
    ];
  };
  const plain = await measure("");
  await expect(page.locator("#own")).toHaveCSS("border-radius", "0px");
  expect(
    await measure(
      "html { font-size: 40px; direction: rtl } * { color: red !important; letter-spacing: 9px !important; line-height: 3; --ink: red; text-transform: uppercase } div, pre, textarea { display: none }",
    ),
  ).toEqual(plain);
});

test("the iframe's snippet works, even with scripts as its only right", async ({ deck, page, host }) => {
  await deck.load("tur", SHOUT, "hi");
  const snippet = await deck.snippet("Iframe", "Iframe");
  await host(
    snippet + snippet.replace(/sandbox="[^"]*"/, 'sandbox="allow-scripts"').replace("#", "?views=controls,output#"),
  );
  for (const index of [0, 1]) {
    const framed = new Deck(page.locator("iframe").nth(index).contentFrame());
    await framed.press("Run");
    await framed.expectOutput("HI");
    await expect(framed.program).toHaveCount(1 - index);
  }
});

test("it costs 5 KB until a widget is seen, and 240 KB after", async ({ page, context, site, host }) => {
  const addresses = [];
  context.on("request", (request) => request.url().startsWith(site) && addresses.push(request.url()));
  const gzipped = async () => {
    const sizes = await Promise.all(
      addresses.map(async (address) => gzipSync(await (await fetch(address)).arrayBuffer()).length),
    );
    const bytes = sizes.reduce((sum, size) => sum + size);
    console.log(`${test.info().title}: ${bytes} bytes`);
    return bytes;
  };
  await host(`<div style="height: 3000px"></div>${element(SHOUT)}`);
  await page.evaluate(() => customElements.whenDefined("turing-deck"));
  // This wait shows that nothing more is downloaded, so there is no event to wait for.
  await page.waitForTimeout(300);
  expect(await gzipped()).toBeLessThanOrEqual(5000);
  await page.locator("turing-deck").scrollIntoViewIfNeeded();
  await widget(page).expectStatus("Halted");
  expect(addresses.some((address) => address.endsWith(".wasm"))).toBe(true);
  expect(await gzipped()).toBeLessThanOrEqual(240_000);
});

test("another language loads the full build in a second worker, beside a running widget", async ({
  page,
  context,
  host,
}) => {
  const downloads = [];
  context.on(
    "request",
    (request) => request.url().endsWith(".wasm") && downloads.push(/(\w+)_bg/.exec(request.url())[1]),
  );
  const beaver = '<turing-deck language="bbchallenge" views="controls output">1RB1LB_1LA1RZ</turing-deck>';
  await host(beaver);
  await widget(page).expectStep(0);
  expect(downloads.splice(0)).toEqual(["turingdeck"]);
  await host('<turing-deck link="#language=bbchallenge&code=1RB1LB_1LA1RZ"></turing-deck>');
  await widget(page).expectStep(0);
  expect(downloads.splice(0)).toEqual(["turingdeck"]);

  await host(element(SHOUT, 'input="hi" views="controls output"'));
  await widget(page).press("Step");
  await context.route("**/turingdeck_bg*", (route) => route.abort(), { times: 1 });
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML("beforeend", html),
    beaver.replace(/language="\w+"/, ""),
  );
  await widget(page, 1).press("Run to end");
  await widget(page, 1).expectOutput("1111");
  await widget(page, 0).expectStep(1);
  await widget(page, 0).press("Step");
  await widget(page, 0).expectOutput("HI");
  expect(downloads).toEqual(["widget", "turingdeck", "turingdeck"]);
  expect(page.workers()).toHaveLength(2);
});

test("30 widgets share one wasm, start when seen and pause when not", async ({ page, context, host }) => {
  let downloads = 0;
  context.on("request", (request) => {
    downloads += request.url().endsWith(".wasm");
  });
  const troublemakers = [
    element(ENDLESS, 'autoplay speed="max"'),
    element("0 a b ? 0"),
    '<turing-deck link="#v1.cut"></turing-deck>',
  ];
  await host(
    [...troublemakers, ...Array(27).fill(element(SHOUT, 'input="hi" autoplay speed="30"'))]
      .map((deck) => `<div style="min-height: 460px">${deck}</div>`)
      .join(""),
  );
  await widget(page, 0).expectStatus("Still running");
  await expect(widget(page, 29).status).toHaveCount(0);
  for (let index = 1; index < 30; index++) {
    await page.locator("turing-deck").nth(index).scrollIntoViewIfNeeded();
    await widget(page, index).expectStatus(
      ["", "is not a direction", "cut off or damaged"][index] ?? "Halted after 2 steps",
    );
  }
  await expect(widget(page, 0).button("Run")).toBeAttached();
  await page.evaluate(() => scrollTo(0, 0));
  await widget(page, 0).expectStatus("Still running");
  expect([downloads, page.workers().length]).toEqual([1, 1]);
});

test("an endless machine does not hold up its neighbour, and is freed when removed", async ({ page, host }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.calls = [];
    Worker.prototype.postMessage = function (message) {
      window.calls.push(message.name);
      post.call(this, message);
    };
  });
  await host(element(ENDLESS, 'autoplay speed="max" views="output"') + element(SHOUT, 'input="hi"'));
  await widget(page, 0).expectStatus("Still running");
  await widget(page, 1).press("Run");
  await widget(page, 1).expectOutput("HI");
  await page.evaluate(() => document.body.append(document.querySelector("turing-deck")));
  expect(await page.evaluate(() => window.calls)).not.toContain("free");
  await page
    .locator("turing-deck")
    .last()
    .evaluate((deck) => deck.remove());
  await expect.poll(() => page.evaluate(() => window.calls)).toContain("free");
});

test("without its wasm a widget says so, and still shows the program", async ({ page, context, host }) => {
  await context.route("**/*.wasm", (route) => route.abort());
  await host(element(SHOUT));
  await widget(page).expectStatus("could not load");
  await expect(widget(page).program).toHaveValue(SHOUT);
});

test("views can add the diagram and space-time, which load only then", async ({ page, context, host }) => {
  const addresses = [];
  context.on("request", (request) => addresses.push(request.url()));
  const extras = () => addresses.flatMap((address) => /pictures|layout|turingdeck_bg/.exec(address)?.[0] ?? []);
  await host(element("0 a b R 1  1 a c R 0", 'input="aaa"'));
  await widget(page).press("Step");
  await widget(page).expectStep(1);
  expect(extras()).toEqual([]);
  const show = (views) =>
    page.locator("turing-deck").evaluate((deck, views) => deck.setAttribute("views", views), views);
  await show("controls diagram");
  await expect(page.locator(".node.lit")).toHaveText("1");
  await widget(page).press("Step");
  await expect(page.locator(".node.lit")).toHaveText("0");
  expect(extras()).toEqual(["pictures", "layout"]);
  await show("controls spacetime");
  await expect(page.getByRole("img", { name: /Space-time/ })).toBeVisible();
  await expect(page.getByText("Steps 0 to 3 run down")).toBeVisible();
  await widget(page).expectStep(2);
  await expect(page.getByRole("group", { name: "State diagram" })).toBeHidden();
});
