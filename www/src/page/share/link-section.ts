import { button } from "../../views/buttons.js";
import { formatCount } from "../../views/counts.js";
import { h, setText, VERBATIM } from "../../views/dom.js";
import { copy } from "../../views/transfer.js";
import { siteAddress } from "../router.js";
import { parseAddress, reachOf, rememberAddress, rememberedAddress } from "./address.js";

/** The length at which a link gets a warning. It is the most characters that a Discord message holds. */
const LONG_LINK = 2000;

/**
 * The part of the Share dialog that shows the permalink, warns if it is too long or only works locally, and takes a
 * public address to use instead.
 */
export class LinkSection {
  readonly element: HTMLElement;
  readonly #field: HTMLInputElement = h("input", {
    readonly: true,
    "aria-label": "Link",
    onfocus: () => this.#field.select(),
  });
  readonly #status = h("p", { class: "about", role: "status" });
  readonly #reach = h("p", { role: "status" });
  readonly #hosting: HTMLElement;

  constructor(addressChanged: () => void) {
    const address = h("input", {
      "aria-label": "Public address",
      placeholder: "Public address, such as https://you.github.io/turingdeck/",
      inputmode: "url",
      ...VERBATIM,
    });
    address.value = rememberedAddress();
    const take = (): void => {
      const parsed = address.value.trim() && parseAddress(address.value);
      address.setAttribute("aria-invalid", String(parsed === undefined));
      if (parsed === undefined) {
        setText(this.#reach, "That is no web address. Write it like https://example.org/deck/.");
        return;
      }
      address.value = parsed;
      rememberAddress(parsed);
      addressChanged();
    };
    address.addEventListener("change", take);
    this.#hosting = h(
      "div",
      { class: "callout", hidden: !reachOf(siteAddress()) },
      this.#reach,
      h("div", { class: "row" }, address, button("Use address", take)),
    );
    this.element = h(
      "div",
      { class: "stack flush" },
      h(
        "div",
        { class: "row" },
        this.#field,
        button("Copy link", () => this.#copy(), "primary"),
      ),
      this.#status,
      this.#hosting,
    );
  }

  /** Shows the link, and copies it. */
  async offer(link: string): Promise<void> {
    const reach = reachOf(link);
    this.#field.value = link;
    this.#hosting.classList.toggle("warning", reach !== undefined);
    setText(
      this.#reach,
      reach
        ? `This link works only here, on ${reach}. To reach other people, give the address of a hosted Turingdeck, or save as a web page.`
        : `Links and snippets point to ${new URL(link).host}.`,
    );
    await this.#copy();
  }

  async #copy(): Promise<void> {
    const { length } = this.#field.value;
    const outcome = (await copy(this.#field.value))
      ? "Link copied. It holds the whole machine; nothing is uploaded."
      : "The browser would not copy. Select the link and copy it.";
    const warning = ` It is long: ${formatCount(length)} characters, and a Discord message holds ${formatCount(LONG_LINK)}. Other sites may cut it off too.`;
    setText(this.#status, length >= LONG_LINK ? outcome + warning : outcome);
  }
}
