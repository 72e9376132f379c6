// The types and small components that the Share dialog's tabs have in common.
import { button } from "../../views/buttons.js";
import { h, setText, withCode } from "../../views/dom.js";
import { copy } from "../../views/transfer.js";
import type { ChosenRule, Layout, Work } from "../../worker/protocol.js";

/** A machine that is being shared. */
export interface Shared {
  name: string;
  work: Work;
  /** The shape of the machine's tapes and its symbols. It is `undefined` if the program cannot run. */
  layout: Layout | undefined;
  /**
   * The rules that the user chose by hand in a nondeterministic run. GIFs and tables follow them, but a link cannot
   * hold them.
   */
  chosenRules: ChosenRule[];
  /** The step at which the link opens. */
  step: bigint;
  /** The address of the playground that `link` points to. */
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
