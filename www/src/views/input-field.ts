import type { Job, Loaded } from "../worker/protocol.js";
import { h, VERBATIM } from "./dom.js";
import { LANGUAGES } from "./languages.js";

const MOST_ROWS = 4;

/**
 * The field for the machine's input. While it is empty, the program's own tape is used, and shown as the placeholder.
 */
export class InputField {
  readonly #field = h("textarea", { rows: 1, wrap: "off", id: "input", ...VERBATIM });
  readonly element = h("div", { class: "field" }, h("label", { class: "caption", for: "input" }, "Input"), this.#field);
  #job: Job | undefined;
  #tapes = 1;

  constructor(changed: (input: string | null) => void, submit: () => void) {
    this.#field.addEventListener("input", () => changed(this.#field.value || null));
    this.#field.addEventListener("keydown", (event) => {
      const takesLines = this.#tapes > 1 || (this.#job && LANGUAGES[this.#job.language].inputLines === "rows");
      if (event.key !== "Enter" || event.shiftKey || event.isComposing || takesLines) return;
      event.preventDefault();
      submit();
    });
  }

  set readOnly(readOnly: boolean) {
    this.#field.readOnly = readOnly;
  }

  set(job: Job): void {
    this.#job = job;
    if (this.#field.value !== (job.input ?? "")) this.#field.value = job.input ?? "";
    this.#field.rows = this.#field.value.split("\n", MOST_ROWS).length;
  }

  /** Drops the number of tapes that the last program had, which the placeholder mentions. */
  forgetTapes(): void {
    this.#tapes = 1;
  }

  loaded({ layout, ownInput, diagnostics }: Loaded): void {
    this.#tapes = layout?.tapes ?? this.#tapes;
    const empty = this.#tapes > 1 ? `empty tapes; a line for each of the ${this.#tapes}` : "empty tape";
    this.#field.placeholder = ownInput && this.#job?.input === null ? `${ownInput.slice(0, 200)}  (default)` : empty;
    this.#field.setAttribute("aria-invalid", String(diagnostics.some(({ inInput }) => inInput)));
  }
}
