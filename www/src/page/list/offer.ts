import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { button } from "../../views/buttons.js";
import { plural } from "../../views/counts.js";
import { h, setChildren, setText } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import { hasProgramErrors } from "../../views/problems.js";
import { isSameProgram } from "../../worker/program-text.js";
import type { Router } from "../router.js";
import { LONGEST_NAME } from "../work.js";
import type { Opening, Workspace } from "../workspace.js";
import { type Listed, showPicker } from "./picker.js";
import { readList } from "./reader.js";

/**
 * A banner that offers to pick one machine when the text is a list of machines. The picked machine opens as an unsaved
 * draft, and the list is kept as a document.
 */
export class ListOffer {
  readonly element = h("div", { class: "offer", hidden: true });
  readonly #message = h("p", { role: "status" });
  readonly #pickOne = button("Pick one…", () => this.#pickFromOpenList(), "strong");
  readonly #workspace: Workspace;
  readonly #router: Router;
  readonly #connection: Connection;

  constructor(workspace: Workspace, router: Router, connection: Connection, machine: RemoteMachine) {
    this.#workspace = workspace;
    this.#router = router;
    this.#connection = connection;
    workspace.observe({
      opened: () => {
        this.element.hidden = true;
      },
    });
    machine.addWatcher({
      // The core reports a list of machines as a program with an error, so only a text with errors can be a list.
      loaded: ({ diagnostics }) =>
        LANGUAGES[workspace.work.language].hasLists && hasProgramErrors(diagnostics) ? this.#count() : this.#withdraw(),
    });
  }

  readonly #count = coalesce(async () => {
    const text = this.#workspace.work;
    const { count } = await readList(this.#connection, text);
    if (!isSameProgram(text, this.#workspace.work)) return;
    if (count > 1) this.#show(`This is a list of ${plural(count, "machine")}.`, this.#pickOne);
    else this.#withdraw();
  });

  #withdraw(): void {
    if (this.#pickOne.isConnected) this.element.hidden = true;
  }

  #show(message: string, ...choices: HTMLElement[]): void {
    setText(this.#message, message);
    // Buttons that are already shown are not inserted again, because that would lose the focus.
    if (!choices[0]?.isConnected) setChildren(this.element, [this.#message, ...choices]);
    this.element.hidden = false;
  }

  #pickFromOpenList(): void {
    showPicker(this.#connection, this.#workspace.work, (machine) => {
      if (this.#workspace.id === undefined) this.#workspace.save();
      const { id = "", name, work } = this.#workspace;
      this.#open({ id, name, work }, machine);
    });
  }

  #open(list: Opening & { id: string }, { line, source }: Listed): void {
    const work = { ...list.work, source, breakpoints: [], positions: [] };
    this.#router.showDraft({ name: source.slice(0, LONGEST_NAME), work });
    const goBack = (): void => {
      const saved = this.#workspace.documentStore.get(list.id);
      if (saved) this.#router.showDocument(saved);
      else this.#router.showNew({ name: list.name, work: list.work });
    };
    const pickAnother = (): void => showPicker(this.#connection, list.work, (machine) => this.#open(list, machine));
    const another = button("Pick another…", pickAnother);
    this.#show(`From line ${line} of “${list.name}”.`, another, button("Back to the list", goBack));
    another.focus();
  }
}
