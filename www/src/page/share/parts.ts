// What the tabs of the Share dialog are made of.
import { button } from "../../views/buttons.js";
import { h, setText, withCode } from "../../views/dom.js";
import { copy } from "../../views/transfer.js";
import type { ChosenRule, Layout, Work } from "../../worker/protocol.js";

/** A machine that is being shared. */
export interface Shared {
  name: string;
  work: Work;
  /** Absent if it cannot run. */
  layout: Layout | undefined;
  /** Where the user left the search's branch. Pictures and tables follow them; a link cannot. */
  chosenRules: ChosenRule[];
  /** At which the link opens. */
  step: bigint;
  /** The playground's address, and the permalink there. */
  site: string;
  link: string;
}

export function snippet(label: string, text: string, mostRows = 5): HTMLElement {
  const field: HTMLTextAreaElement = h("textarea", {
    readonly: true,
    rows: Math.min(text.split("\n", mostRows).length + 1, mostRows),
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

export function about(text: string): HTMLElement {
  return h("p", { class: "about" }, ...withCode(text));
}
