import { type Child, h, setChildren, VERBATIM } from "../views/dom.js";
import { ROLES } from "../views/symbols.js";
import type { Range } from "../worker/protocol.js";

const MOST_HIGHLIGHTED = 30_000;

/**
 * The widget's editor. It is a text area on top of two copies of its text: one has the syntax colours, and the other
 * highlights the next rule.
 */
export class SmallEditor {
  readonly #field = h("textarea", { "aria-label": "Program", ...VERBATIM });
  readonly #coloured = h("pre", { "aria-hidden": "true" });
  readonly #lit = h("pre", { class: "lights", "aria-hidden": "true" });
  readonly element = h("div", { class: "program" }, h("div", {}, this.#lit, this.#coloured, this.#field));

  constructor(changed: (source: string) => void) {
    this.#field.addEventListener("input", () => {
      this.#showPlainText();
      changed(this.#field.value);
    });
  }

  set readOnly(readOnly: boolean) {
    this.#field.readOnly = readOnly;
  }

  get text(): string {
    return this.#field.value;
  }

  set text(source: string) {
    this.#field.value = source;
    this.#showPlainText();
  }

  colour(tokens: Uint32Array): void {
    const { text } = this;
    if (text.length > MOST_HIGHLIGHTED) return;
    const roles = new Int8Array(text.length).fill(-1);
    for (let index = 0; index < tokens.length; index += 3)
      roles.fill(tokens[index + 2] ?? -1, tokens[index], tokens[index + 1]);
    const parts: Child[] = [];
    for (let from = 0, to = 1; from < text.length; to++) {
      if (roles[to] === roles[from]) continue;
      parts.push(h("span", { class: ROLES[roles[from] ?? -1] }, text.slice(from, to)));
      from = to;
    }
    setChildren(this.#coloured, [...parts, "\n"]);
  }

  light(range: Range | undefined, reveal: boolean): void {
    const mark = range && this.text.length <= MOST_HIGHLIGHTED ? h("mark", {}, this.text.slice(...range)) : undefined;
    setChildren(this.#lit, [mark && this.text.slice(0, range?.[0]), mark, mark && this.text.slice(range?.[1])]);
    if (!mark || !reveal) return;
    const { scrollTop, clientHeight } = this.element;
    if (mark.offsetTop < scrollTop || mark.offsetTop + mark.offsetHeight > scrollTop + clientHeight)
      this.element.scrollTop = mark.offsetTop - clientHeight / 2;
  }

  /** Shows the text without highlighting. The added line end keeps an empty last line from collapsing. */
  #showPlainText(): void {
    setChildren(this.#coloured, [this.text, "\n"]);
    this.light(undefined, false);
  }
}
