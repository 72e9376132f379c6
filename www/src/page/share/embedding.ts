// The Share dialog's tabs for putting a widget, or a link to the machine, in another page.
import { type Child, h, setChildren } from "../../views/dom.js";
import { siteAddress } from "../router.js";
import type { Panel } from "../tabs.js";
import { givenName } from "../work.js";
import { about, type Shared, snippet } from "./parts.js";
import * as snippets from "./snippets.js";
import { defineElement } from "./standalone.js";

/** Returns a tab's panel with a live preview, which is created when the tab is shown and removed when it is hidden. */
function panel(content: Child[], preview: () => Child[]): Panel {
  const shown = h("div", { class: "preview", role: "group", "aria-label": "Preview" });
  const element = h("div", { class: "stack" }, ...content, h("span", { class: "caption" }, "Preview"), shown);
  return { element, setVisible: (isVisible) => setChildren(shown, isVisible ? preview() : []) };
}

export function embeddingPanels({ name, work, layout, step, site, link }: Shared): Record<string, Panel> {
  const anchor = (): HTMLElement => h("a", { href: link, target: "_blank" }, "Run this program");
  const widget = (compact: boolean) => (): Child[] => {
    defineElement();
    const attributes = { ...Object.fromEntries(snippets.attributesOf(work)), playground: site, compact };
    return [h("turing-deck", attributes, h("pre", {}, work.source))];
  };
  return {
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
        snippet("Template call", snippets.templateCall(work, givenName(name), step)),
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
    Markdown: {
      element: h(
        "div",
        { class: "stack" },
        about("A heading with the language and the bytes, the code and the link, as Code Golf answers have them."),
        snippet("Markdown", snippets.golfAnswer(work, link), 9),
      ),
    },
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
          src: snippets.frameAddress(siteAddress() + new URL(link).hash),
          title: "Preview of the frame",
          // The preview is not sandboxed while offline, because the service worker cannot serve a sandboxed frame.
          sandbox: navigator.onLine && snippets.FRAME_SANDBOX,
        }),
      ],
    ),
  };
}
