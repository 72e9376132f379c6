import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { button } from "../../views/buttons.js";
import { formatCount, plural } from "../../views/counts.js";
import { h, setChildren, setText } from "../../views/dom.js";
import { download } from "../../views/transfer.js";
import { openDialog } from "../dialog.js";
import { tabs } from "../tabs.js";
import { givenName, UNTITLED } from "../work.js";
import type { Workspace } from "../workspace.js";
import { sharedAddress } from "./address.js";
import { embeddingPanels } from "./embedding.js";
import { excerptPanels } from "./excerpts.js";
import { LinkSection } from "./link-section.js";
import type { Shared } from "./parts.js";
import { webPage } from "./web-page.js";

const FIRST_STEPS = 100n;

let lastWay = "";

function rememberWay(way: string): void {
  lastWay = way;
}

/** Copies a permalink to the clipboard, then opens the Share dialog with the other ways to share the machine. */
export async function share(workspace: Workspace, connection: Connection, machine: RemoteMachine): Promise<void> {
  const { name, work } = workspace;
  const { steps: step = 0n, chosenRules = [] } = machine.frame ?? {};
  const linkSection = new LinkSection(() => update());
  const atStep = h("input", { type: "checkbox", onchange: () => update() });
  const ways = h("div", { class: "embedding" });
  const withTests = h("input", { type: "checkbox", checked: true, onchange: () => update() });
  const range = { from: "0", to: String(step || FIRST_STEPS) };
  let shared: Shared | undefined;
  // Call this only once the dialog is open, because the GIF and table panels cancel their work if they are not in the
  // page.
  const drawWays = (shared: Shared): void => {
    const panels = { ...embeddingPanels(shared), ...excerptPanels(shared, range, connection) };
    setChildren(ways, [h("h3", {}, "Put it in a page"), tabs("Ways to embed", panels, lastWay, rememberWay)]);
  };
  const update = async (): Promise<void> => {
    const [opensAt, tests] = [atStep.checked ? step : 0n, withTests.checked ? work.tests : []];
    const fragment = await connection
      .call("encodeLink", { ...work, tests }, opensAt, givenName(name))
      .catch(ignoreUnanswered);
    if (!fragment) return;
    const site = sharedAddress();
    if (shared?.link !== `${site}#${fragment}`) {
      shared = {
        name,
        work,
        layout: machine.loaded?.layout,
        chosenRules,
        step: opensAt,
        site,
        link: `${site}#${fragment}`,
      };
      if (ways.isConnected) drawWays(shared);
    }
    await linkSection.offer(shared.link);
  };
  await update();
  if (!shared || document.querySelector("dialog")) return;
  const stepChoice =
    step > 0n &&
    chosenRules.length === 0 &&
    h("label", { class: "check" }, atStep, `Open at the current step (${formatCount(step)})`);
  openDialog(
    "Share",
    linkSection.element,
    stepChoice,
    work.tests.length > 0 && h("label", { class: "check" }, withTests, `With its ${plural(work.tests.length, "test")}`),
    webPageRow(() => shared),
    ways,
  );
  drawWays(shared);
}

function webPageRow(current: () => Shared | undefined): HTMLElement {
  const note = h("p", { class: "about", role: "status" }, "One file to send, which runs with no host and no network.");
  const save = async (): Promise<void> => {
    const shared = current();
    try {
      if (shared) download(`${shared.name || UNTITLED}.html`, await webPage(shared), "text/html");
    } catch {
      setText(note, "A part of the page could not load. Check the connection, then try again.");
    }
  };
  return h("div", { class: "check" }, button("Save as web page", save), note);
}
