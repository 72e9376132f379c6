// What the playground and the widget show while the wasm downloads, or while the worker is slow to answer.
import { ENDLESS, expect, SHOUT } from "./fixtures.js";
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
