import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Loaded } from "../worker/protocol.js";
import { button, copyButton } from "./buttons.js";
import { h, setText } from "./dom.js";
import { download } from "./transfer.js";

const TOO_LARGE = "Too large to write out; an earlier step has less";

/** The field that shows the run's output. Until the machine halts, it shows the tape so far. */
export class OutputField {
  /**
   * Whether to show the tape at step 0, when it only repeats the input. A widget does, since it may have no other view
   * of the tape.
   */
  showsStart = false;
  readonly #caption = h("span", { class: "caption", "aria-hidden": "true" });
  readonly #text = h("pre", { role: "group", tabindex: 0 });
  readonly #copy = copyButton("Copy", "output.txt", () => this.#text.textContent);
  readonly #save = button("Too long to show: download it", () => this.#download(), "link");
  readonly element = h("div", { class: "field output" }, this.#caption, this.#text, this.#copy, this.#save);
  readonly #machine: RemoteMachine;

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
    this.#copy.setAttribute("aria-label", "Copy output");
    this.clear();
  }

  outdated(): void {
    this.clear();
  }

  loaded({ layout }: Loaded): void {
    if (!layout) this.clear();
  }

  clear(): void {
    this.#put("", false);
  }

  show({ status, steps, activity, output, isPrintable }: Frame): void {
    const isAnswer = status === "halted";
    if (!isAnswer && steps === 0n && !this.showsStart) this.#put("", false, "Appears when the run ends");
    else if (output !== undefined) this.#put(output, isAnswer);
    else if (activity !== "resting") this.#put("…", false);
    else if (!isPrintable) this.#put("", isAnswer, TOO_LARGE);
    else {
      this.#put("…", isAnswer);
      this.#text.hidden = this.#copy.hidden = true;
      this.#save.hidden = false;
    }
  }

  /**
   * Shows `text`, as the final output if `isAnswer`. When `text` is empty, the note `instead` is shown in its place.
   */
  #put(text: string, isAnswer: boolean, instead = ""): void {
    const isPartial = !isAnswer && text !== "";
    setText(this.#caption, isPartial ? "So far" : "Output");
    setText(this.#text, text);
    this.#text.setAttribute("aria-label", isPartial ? "Not yet the output: the tape so far" : "Output");
    this.#text.classList.toggle("partial", isPartial);
    this.#text.dataset.instead = instead;
    this.#text.hidden = false;
    this.#copy.hidden = !isAnswer || text === "";
    this.#save.hidden = true;
  }

  async #download(): Promise<void> {
    const output = await this.#machine.wholeOutput();
    if (output === undefined) this.#put("", false, TOO_LARGE);
    else download("output.txt", output);
  }
}
