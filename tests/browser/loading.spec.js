// Tests what the playground and the widget show while the wasm downloads, or while the worker is slow to answer.
import { ENDLESS, expect, Playground, plainLink, SHOUT } from "./fixtures.js";
import { element, test, widget } from "./host.js";

const FULL_BUILD = "**/turingdeck_bg*";

/** Holds back every download of the full build until the returned function is called. */
async function holdFullBuild(context) {
  const { promise, resolve } = withResolvers();
  await context.route(FULL_BUILD, (route) => promise.then(() => route.continue()));
  return resolve;
}

function withResolvers() {
  let resolve;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** Keeps the page's messages from reaching its workers until the returned function is called, as if they were busy. */
async function holdWorkers(page) {
  await page.evaluate(() => {
    const [post, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (message) {
      held.push(post.bind(this, message));
    };
    window.releaseWorkers = () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  return () => page.evaluate(() => window.releaseWorkers());
}

function wasmRequests(context) {
  const names = [];
  context.on("request", (request) => request.url().endsWith(".wasm") && names.push(/(\w+)_bg/.exec(request.url())[1]));
  return names;
}

const stepOf = async (deck) => Number((await deck.scope.locator(".badge").textContent()).replace(/\D/g, ""));

test("a mistake that is typed and corrected needs no further download, and the new result shows", async ({
  deck,
  context,
}) => {
  await deck.load("scriptur", "(97,98,1,1)", "aaa");
  await deck.press("Run to end");
  await deck.expectOutput("bbb");
  const requests = wasmRequests(context);
  await context.route("**/*.wasm", () => {});
  await deck.write("(97,99,1");
  await deck.expectStatus("Cannot run");
  await deck.page.keyboard.insertText(",1)");
  await deck.press("Run to end");
  await deck.expectOutput("ccc");
  expect(requests).toEqual([]);
});

test("a run that is asked for during a slow download starts when it ends, and is never restarted", async ({
  deck,
  page,
  context,
  site,
}) => {
  const [requests, release] = [wasmRequests(context), await holdFullBuild(context)];
  await page.goto(site);
  await deck.write(ENDLESS);
  await deck.language.selectOption("tur");
  await deck.input.fill("0");
  await deck.press("Run to end");
  await deck.expectStatus("Loading");
  release();
  for (let [round, step] = [0, 0]; round < 5; round++) {
    await expect.poll(() => stepOf(deck)).toBeGreaterThan(step);
    step = await stepOf(deck);
  }
  expect(requests).toEqual(["turingdeck"]);
});

test("a widget keeps counting, in its own build, when the full build arrives for its neighbour", async ({
  page,
  context,
  host,
}) => {
  const release = await holdFullBuild(context);
  await host(element(ENDLESS, 'autoplay speed="max" views="output"'));
  await widget(page).expectStatus("Still running");
  const beaver = '<turing-deck language="bbchallenge" views="output">1RB1LB_1LA1RZ</turing-deck>';
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), beaver);
  await expect.poll(() => page.workers().length).toBe(2);
  release();
  await widget(page, 1).expectStep(0);
  const step = await stepOf(widget(page));
  await expect.poll(() => stepOf(widget(page))).toBeGreaterThan(step);
});

for (const place of ["playground", "widget"]) {
  for (const field of ["program", "input"]) {
    test(`the ${place}'s old result goes when the ${field} changes, even if the worker is slow`, async ({
      deck: playground,
      page,
      host,
    }) => {
      if (place === "widget") await host(element("0 a b R 0", 'input="aaa"'));
      const deck = place === "widget" ? widget(page) : await playground.load("tur", "0 a b R 0", "aaa");
      await deck.press("Run to end");
      await deck.expectOutput("bbb");
      const release = await holdWorkers(page);
      await deck[field].fill(field === "program" ? "0 a c R 0" : "aa");
      await deck.press("Run to end");
      await expect(deck.status).toHaveText(/^Loading…/);
      await deck.expectOutput("");
      await expect(deck.scope.locator(".tapes")).toHaveCSS("opacity", "0.35");
      await release();
      await deck.expectOutput(field === "program" ? "ccc" : "bb");
      await expect(deck.scope.locator(".tapes")).toHaveCSS("opacity", "1");
    });
  }
}

test("frames of the old run are not shown after an edit", async ({ deck, page }) => {
  await deck.load("tur", ENDLESS);
  await deck.press("Run to end");
  await deck.expectStatus("Still running");
  const release = await holdWorkers(page);
  await deck.write(SHOUT);
  await deck.expectStatus("Loading");
  await deck.input.fill("hi");
  await expect(deck.status).toHaveText(/^Loading…/);
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveAttribute("max", "0");
  await release();
  await deck.expectStep(0);
});

test("a widget whose language is changed keeps the reader's text, and drops the old result", async ({
  page,
  context,
  host,
}) => {
  await host(element(SHOUT, 'input="hi"'));
  await widget(page).press("Run to end");
  await widget(page).expectOutput("HI");
  const release = await holdFullBuild(context);
  await page.locator("turing-deck").evaluate((deck) => deck.setAttribute("language", "morphett"));
  await widget(page).expectStatus("Loading");
  await widget(page).expectOutput("");
  await expect(widget(page).program).toHaveValue(SHOUT);
  await widget(page).program.fill("0 h H r halt");
  release();
  await widget(page).press("Run to end");
  await widget(page).expectOutput("Hi");
});

test("the editor shows the first example while the wasm loads", async ({ deck, page, context, site }) => {
  const release = await holdFullBuild(context);
  await page.goto(site);
  await expect(deck.program).toContainText("take");
  await deck.expectStatus("Loading");
  release();
  await deck.press("Run to end");
  await deck.expectOutput("yes");
});

test("a link's program can be edited while the wasm loads, and the rest of the link still arrives", async ({
  deck,
  page,
  context,
  site,
}) => {
  await deck.load("tur", "0 é b R 0\n0 c d R 0", "éce");
  await deck.name.fill("Größe");
  await deck.program.press("F9");
  await deck.tab("Tests");
  await deck.press("Add test");
  await page.getByRole("textbox", { name: "Tape of test 1" }).fill("cc");
  await deck.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => localStorage.clear());
  await page.close();

  const release = await holdFullBuild(context);
  const reader = new Playground(await context.newPage(), site);
  await reader.page.goto(link);
  await expect(reader.program).toHaveText("0 é b R 00 c d R 0");
  await expect(reader.input).toHaveValue("éce");
  await expect(reader.name).toHaveValue("Größe");
  await reader.program.press("ControlOrMeta+End");
  await reader.page.keyboard.type("\n0 e f");
  await reader.expectStatus("Loading");
  release();
  await expect(reader.page.locator(".breakpoint")).toHaveText("1");
  await reader.page.keyboard.type(" R 0");
  await reader.page.reload();
  await expect(reader.program).toHaveText("0 é b R 00 c d R 00 e f R 0");
  await reader.tab("Tests");
  await expect(reader.page.getByRole("textbox", { name: "Tape of test 1" })).toHaveValue("cc");
});

test("a plain link that names no language gets its language and its step after the download", async ({
  deck,
  page,
  context,
  site,
}) => {
  const release = await holdFullBuild(context);
  await page.goto(site + plainLink({ code: "(97,98,1,1)", input: "aaa", step: "2" }));
  await expect(deck.program).toHaveText("(97,98,1,1)");
  release();
  await deck.expectStep(2);
  await expect(deck.language).toHaveValue("scriptur");
});

test("after a failed download a link's program stays, and Run tries again", async ({ deck, context }) => {
  await context.route(FULL_BUILD, (route) => route.abort());
  await deck.open(plainLink({ language: "tur", code: SHOUT, input: "hi" }));
  await deck.expectStatus("could not load");
  await expect(deck.program).toHaveText(SHOUT);
  await context.unroute(FULL_BUILD);
  await deck.press("Run to end");
  await deck.expectOutput("HI");
});
