import pages from "../../pkg/reference.json";
import type { Language } from "../api/types.js";
import { SHORTCUTS } from "../views/controls.js";
import { h, setChildren, withCode } from "../views/dom.js";
import { COMMAND_KEYS } from "./editor/commands.js";
import type { Workspace } from "./workspace.js";

type Block =
  | { heading: string }
  | { text: string }
  | { code: string }
  | { items: string[] }
  | { head: string[]; rows: string[][] };

/** Each language's page from docs/languages, which scripts/build-languages.js has split into blocks. */
const PAGES: Record<Language, Block[]> = pages;

const KEYS: Block[] = [
  { heading: "Keys (⌘ for Ctrl on a Mac)" },
  {
    head: ["Keys", "Effect"],
    rows: [
      ...Object.entries(SHORTCUTS).map(([name, keys]) => [
        `\`Ctrl+${keys}\``,
        name === "Run" ? "Run or pause." : `${name}.`,
      ]),
      ["`Esc`, then `Tab`", "Leave the editor; while you type, Tab indents."],
      ["`F9`", "Set or clear a breakpoint, as a click on a line's number does."],
      ["`Ctrl+Space`", "Complete a state or a symbol; Tab accepts."],
      ...Object.entries(COMMAND_KEYS).map(([name, keys]) => [`\`${keys}\``, `${name.replace("…", " everywhere")}.`]),
      ["`Enter` on the tape", "Type into its cells, as a click on one does at step 0."],
      ["`Ctrl+I`", "Put the rule at the cursor into words, as pointing at it does."],
      ["`Enter` or `Delete` in the table", "Edit or remove the rule, state or symbol."],
    ],
  },
];

function render(block: Block): HTMLElement {
  const each = (tag: "li" | "th" | "td", texts: string[]) => texts.map((text) => h(tag, {}, ...withCode(text)));
  if ("heading" in block) return h("h2", { class: "caption" }, block.heading);
  if ("text" in block) return h("p", {}, ...withCode(block.text));
  if ("code" in block) return h("pre", {}, h("code", {}, block.code));
  if ("items" in block) return h("ul", {}, ...each("li", block.items));
  const rows = block.rows.map((row) => h("tr", {}, ...each("td", row)));
  return h("table", {}, h("thead", {}, h("tr", {}, ...each("th", block.head))), h("tbody", {}, ...rows));
}

export function referencePanel(workspace: Workspace): HTMLElement {
  const element = h("div", {
    class: "reference scroller",
    tabindex: 0,
    role: "group",
    "aria-label": "Syntax reference",
  });
  const draw = (): void => {
    setChildren(element, [...PAGES[workspace.work.language], ...KEYS].map(render));
  };
  workspace.observe({ opened: draw, changed: ({ language }) => language && draw() });
  return element;
}
