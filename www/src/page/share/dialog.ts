import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { button } from "../../views/buttons.js";
import { formatCount } from "../../views/counts.js";
import { type Child, h, setChildren, setText, withCode } from "../../views/dom.js";
import { copy } from "../../views/transfer.js";
import type { Layout, Work } from "../../worker/protocol.js";
import { openDialog } from "../dialog.js";
import { siteAddress } from "../router.js";
import { type Panel, tabs } from "../tabs.js";
import { givenName } from "../work.js";
import type { Workspace } from "../workspace.js";
import * as snippets from "./snippets.js";

/** Many chat programs and older servers cut a longer address. */
const LONG_LINK = 8000;

/** Copies a permalink at once, then offers the other ways to pass the machine on. */
export async function share(workspace: Workspace, connection: Connection, machine: RemoteMachine): Promise<void> {
  const { work } = workspace;
  const step = machine.frame?.steps ?? 0n;
  const field: HTMLInputElement = h("input", { readonly: true, "aria-label": "Link", onfocus: () => field.select() });
  const status = h("p", { class: "about", role: "status" });
  const embedding = h("div", { class: "embedding" });
  const atStep = h("input", { type: "checkbox", onchange: () => makeLink() });
  const copyLink = async (): Promise<void> => {
    const warning =
      field.value.length > LONG_LINK
        ? ` It has ${formatCount(field.value.length)} characters, which some sites cut off.`
        : "";
    setText(
      status,
      ((await copy(field.value))
        ? "Link copied. It holds the whole machine; nothing is uploaded."
        : "The browser would not copy. Select the link and copy it.") + warning,
    );
  };
  const makeLink = async (): Promise<void> => {
    const fragment = await connection
      .call("encodeLink", work, atStep.checked ? step : 0n, givenName(workspace.name))
      .catch(ignoreUnanswered);
    if (!fragment) return;
    field.value = `${siteAddress()}#${fragment}`;
    setChildren(embedding, [h("h3", {}, "Put it in a page"), embedTabs(work, machine.loaded?.layout, field.value)]);
    await copyLink();
  };
  await makeLink();
  if (!field.value || document.querySelector("dialog")) return;
  const stepChoice =
    step > 0n && h("label", { class: "check" }, atStep, `Open at the current step (${formatCount(step)})`);
  openDialog(
    "Share",
    h("div", { class: "row" }, field, button("Copy link", copyLink, "primary")),
    status,
    stepChoice,
    embedding,
  );
}

function snippet(label: string, text: string): HTMLElement {
  const field: HTMLTextAreaElement = h("textarea", {
    readonly: true,
    rows: Math.min(text.split("\n", 5).length + 1, 5),
    "aria-label": label,
    onfocus: () => field.select(),
  });
  field.value = text;
  const copier = button("Copy", async () => setText(copier, (await copy(text)) ? "Copied" : "Select and copy"));
  return h(
    "div",
    { class: "row snippet", role: "group", "aria-label": `Snippet: ${label.toLowerCase()}` },
    field,
    copier,
  );
}

function about(text: string): HTMLElement {
  return h("p", { class: "about" }, ...withCode(text));
}

/** A live preview is made when its tab is shown, and dropped when it is left. */
function panel(content: Child[], preview: () => Child[]): Panel {
  const shown = h("div", { class: "preview", role: "group", "aria-label": "Preview" });
  const element = h("div", { class: "stack" }, ...content, h("span", { class: "caption" }, "Preview"), shown);
  return { element, setVisible: (isVisible) => setChildren(shown, isVisible ? preview() : []) };
}

function embedTabs(work: Work, layout: Layout | undefined, link: string): HTMLElement {
  const site = siteAddress();
  const anchor = (): HTMLElement => h("a", { href: link, target: "_blank" }, "Run this program");
  const widget = (compact: boolean) => (): Child[] => {
    import("../../embed/element.js");
    const { language, config, input, source } = work;
    return [
      h(
        "turing-deck",
        {
          language,
          config,
          input: input ?? undefined,
          playground: site,
          compact,
        },
        h("pre", {}, source),
      ),
    ];
  };
  return tabs("Ways to embed", {
    "Wiki link": panel(
      [
        about("For any MediaWiki page. It needs no special rights."),
        snippet("Wikitext", snippets.wikiLink(work, link)),
      ],
      () => [h("pre", { tabindex: 0 }, work.source.slice(0, 5000)), anchor()],
    ),
    "Wiki template": panel(
      [
        about("Save this once as `Template:Turingdeck`:"),
        snippet("Template", snippets.wikiTemplate(site)),
        about("Then, on any page:"),
        snippet("Template call", snippets.templateCall(work)),
      ],
      () => [anchor()],
    ),
    "Wiki gadget": panel(
      [
        about("A live widget where the gadget is on, and a plain program where it is not."),
        snippet("Gadget block", snippets.wikiGadget(work)),
        about("To turn it on, put this in `MediaWiki:Common.js`, a gadget, or your own `common.js`:"),
        snippet("Gadget script", snippets.gadgetLoader(site)),
      ],
      widget(true),
    ),
    "HTML element": panel(
      [
        about("For a blog or a course page. One script tag serves every machine on it."),
        snippet("Element", snippets.customElement(work, layout, site)),
      ],
      widget(false),
    ),
    Iframe: panel(
      [
        about("For sites that allow frames but no scripts."),
        snippet("Iframe", snippets.iframe(link, snippets.frameHeight(work, layout))),
      ],
      () => [
        h("iframe", {
          src: snippets.frameAddress(link),
          title: "Preview of the frame",
          sandbox: snippets.FRAME_SANDBOX,
        }),
      ],
    ),
  });
}
