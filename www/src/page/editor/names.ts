// The editor's commands for states and symbols: go to the definition, show the uses, and rename. The Rust core finds
// the names in the text.
import { isolateHistory } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { type Connection, ignoreUnanswered, Unanswered } from "../../client/connection.js";
import { iconButton } from "../../views/buttons.js";
import { plural } from "../../views/counts.js";
import { h, sentence, setChildren, setText, VERBATIM, withCode } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { Name } from "../../worker/editing.js";
import { isSameProgram } from "../../worker/program-text.js";
import type { Workspace } from "../workspace.js";
import type { Bar } from "./bar.js";
import { afterRename, tapesIn } from "./references.js";
import { reveal } from "./reveal.js";
import { sideChange } from "./side-changes.js";

export class Names {
  readonly #view: EditorView;
  readonly #bar: Bar;
  readonly #workspace: Workspace;
  readonly #connection: Connection;

  constructor(view: EditorView, bar: Bar, workspace: Workspace, connection: Connection) {
    this.#view = view;
    this.#bar = bar;
    this.#workspace = workspace;
    this.#connection = connection;
  }

  async goToDefinition(offset = this.#cursor): Promise<void> {
    const name = await this.#nameAt(offset);
    if (!name) return;
    if (!name.definition) return this.#bar.say(`state \`${visible(name.text)}\` has no definition in the program`);
    this.#bar.close();
    reveal(this.#view, name.definition);
    const { number } = this.#view.state.doc.lineAt(name.definition[0]);
    this.#view.dispatch({ effects: EditorView.announce.of(`${name.kind} ${name.text}, line ${number}`) });
  }

  /**
   * Highlights every use of the name at the cursor. If they are already shown and one is selected, it selects the next.
   */
  async showUses(): Promise<void> {
    const { from, to } = this.#view.state.selection.main;
    const isShown = this.#bar.element.querySelector(".uses") !== null;
    const name = await this.#nameAt(from);
    if (!name) return;
    const { uses } = name;
    const place = h("span", { class: "aside count", role: "status" });
    let current = uses.findLastIndex(([start]) => start <= from);
    const move = (by: number): void => {
      current = (current + by + uses.length) % uses.length;
      const use = uses[current] ?? [from, to];
      reveal(this.#view, use);
      setText(place, `${current + 1} of ${uses.length}, line ${this.#view.state.doc.lineAt(use[0]).number}`);
    };
    const isSelected = String(uses[current]) === String([from, to]);
    this.#bar.show(
      h("p", { class: "uses", role: "alert" }, `${plural(uses.length, "use")} of ${name.kind} `, code(name)),
      place,
      iconButton("up", "Previous use", () => move(-1), "bare quiet"),
      iconButton("down", "Next use", () => move(1), "bare quiet"),
    );
    this.#bar.mark(uses);
    move(Number(isShown && isSelected));
  }

  /**
   * Asks for a new name for the state or symbol at the cursor. The field gets the focus before the worker answers, so
   * that keys typed meanwhile do not land in the program.
   */
  async rename(): Promise<void> {
    const offset = this.#cursor;
    const field = h("input", { "aria-label": "New name", "aria-describedby": "rename-refusal", ...VERBATIM });
    const [title, refusal] = [h("span", {}, "Rename"), h("p", { id: "rename-refusal", role: "alert" })];
    const refuse = (reason: string): void => {
      field.setAttribute("aria-invalid", String(reason !== ""));
      setChildren(refusal, reason ? withCode(sentence(reason)) : []);
    };
    const found = this.#nameAt(offset);
    const onsubmit = async (event: Event): Promise<void> => {
      event.preventDefault();
      const name = await found;
      if (!name || !field.isConnected) return;
      // The name is trimmed unless it is all white space, because a space alone can be a symbol.
      const typed = field.value.trim() || field.value;
      if (typed === name.text) this.#bar.close();
      else
        await this.#apply(offset, typed, name).catch((error) => error instanceof Unanswered || refuse(error.message));
    };
    const submit = h("button", { type: "submit" }, "Rename");
    this.#bar.show(h("form", { onsubmit, oninput: () => refuse("") }, title, field, submit, refusal));
    field.focus();
    const name = await found;
    if (!name || !field.isConnected) return;
    if (name.refusal) return this.#bar.say(`This cannot be renamed: ${name.refusal}`);
    title.append(` ${name.kind} `, code(name), " to");
    this.#bar.mark(name.uses);
    if (field.value) return;
    field.value = name.text;
    if (document.activeElement === field) field.select();
  }

  get #cursor(): number {
    return this.#view.state.selection.main.from;
  }

  /** Returns the state or symbol at `offset`, or `undefined` if there is none or the program changed while waiting. */
  async #nameAt(offset: number): Promise<Name | undefined> {
    const { work } = this.#workspace;
    const asked = this.#connection.call("nameAt", work, offset);
    const answer = await asked.then((name) => ({ name }), ignoreUnanswered);
    if (!answer || !isSameProgram(work, this.#workspace.work)) return undefined;
    if (!answer.name) this.#bar.say("Put the cursor on a state or a symbol first");
    return answer.name;
  }

  async #apply(offset: number, typed: string, name: Name): Promise<void> {
    const { work } = this.#workspace;
    const renamed = await this.#connection.call("rename", work, { offset, newName: typed, tapes: tapesIn(work) });
    if (work !== this.#workspace.work) return;
    this.#bar.close();
    this.#view.dispatch({
      changes: renamed.edits.map(([[from, to], insert]) => ({ from, to, insert })),
      effects: [
        sideChange.of({ to: afterRename(work, renamed), from: work }),
        EditorView.announce.of(`Renamed ${name.kind} ${name.text} to ${typed}`),
      ],
      annotations: isolateHistory.of("full"),
    });
  }
}

function code({ text }: Name): HTMLElement {
  return h("code", {}, visible(text).replace(/^ $/, "␣"));
}
