import type { RemoteMachine } from "../../client/remote-machine.js";
import { iconButton } from "../../views/buttons.js";
import { h, sentence, setChildren, withCode } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { MachineEdit, MachineTable } from "../../worker/machine-edits.js";
import type { Range } from "../../worker/protocol.js";
import { historyButtons } from "../building/history-buttons.js";
import type { MachineEditor } from "../building/machine-editor.js";
import { askForName } from "../building/name-form.js";
import { Popup } from "../building/popup.js";
import { showMenu } from "../building/popup-menu.js";
import { openRuleForm } from "../building/rule-form.js";
import { openStateMenu } from "../building/state-menu.js";
import type { Undo } from "../undo.js";
import type { Workspace } from "../workspace.js";
import type { Subject } from "./sheet.js";
import { TableView } from "./view.js";

const HINTS = {
  empty: "Add symbols, then click a cell to make a rule.",
  grid: "A cell is a rule: write, move, next state.",
  list: "Click a rule to change it.",
};

/** The Table tab: the machine's rules in a grid or a list, and the ways to edit them. */
export class TablePanel {
  readonly element: HTMLElement;
  readonly #editor: MachineEditor;
  readonly #view: TableView;
  readonly #visit: (range: Range) => void;
  readonly #status = h("p", { class: "about", role: "status" });
  readonly #runs = h("select", { "aria-label": "Machine of the script", hidden: true });
  readonly #addSymbol = iconButton("plus", "Add symbol", () => this.#askForSymbol(), "");

  /** `visit` is called with a range of the program's text that the user asks to see. */
  constructor(
    workspace: Workspace,
    undo: Undo,
    editor: MachineEditor,
    machine: RemoteMachine,
    visit: (range: Range) => void,
  ) {
    this.#editor = editor;
    this.#visit = visit;
    this.#view = new TableView(editor, machine);
    this.#view.onTable = (table) => this.#describe(table);
    const { grid } = this.#view;
    grid.element.classList.add("rule-table");
    grid.onOpen = (typed) => this.#view.withSubject((subject) => this.#open(subject, typed));
    grid.onDelete = () => this.#view.withSubject((subject) => this.#remove(subject));
    this.#runs.addEventListener("change", () => {
      editor.run = this.#runs.selectedIndex;
    });
    workspace.observe({ opened: () => this.#view.rewind() });
    const tools = [
      this.#runs,
      ...historyButtons(undo),
      iconButton("plus", "Add state", () => this.#addState(), ""),
      this.#addSymbol,
    ];
    const bar = h("div", { class: "tools table-tools" }, this.#status, ...tools);
    this.element = h("div", { class: "panel" }, grid.element, bar);
  }

  setVisible(isVisible: boolean): void {
    this.#view.setVisible(isVisible);
  }

  focus(): void {
    this.#view.focus();
  }

  #describe({ isGrid, runs, ruleCounts }: MachineTable): void {
    const hint = HINTS[!isGrid ? "list" : ruleCounts.some(Boolean) ? "grid" : "empty"];
    if (this.#status.textContent !== hint) setChildren(this.#status, [hint]);
    this.#addSymbol.hidden = !isGrid;
    this.#runs.hidden = runs < 2;
    if (this.#runs.length !== runs)
      setChildren(
        this.#runs,
        Array.from({ length: runs }, (_, run) => h("option", {}, `RUN ${run + 1} of ${runs}`)),
      );
    this.#runs.selectedIndex = Math.min(this.#editor.run, runs - 1);
  }

  async #open(subject: Subject, typed: string | undefined): Promise<void> {
    const { grid } = this.#view;
    const cell = grid.activeCell;
    if (!cell || (typed !== undefined && !("rule" in subject))) return;
    cell.classList.add("editing");
    await this.#openPopup(subject, cell.getBoundingClientRect(), typed);
    cell.classList.remove("editing");
    // The popup cannot give the focus back to a cell that has been drawn again.
    if (document.activeElement === document.body) grid.activeCell?.focus({ preventScroll: true });
  }

  async #openPopup(subject: Subject, anchor: DOMRect, typed: string | undefined): Promise<void> {
    if ("rule" in subject) return openRuleForm(this.#editor, { ...subject, anchor, typed });
    if ("state" in subject) {
      const { state, range } = subject.state;
      const extra = range ? [{ label: "Show in the text", act: () => this.#visit(range) }] : [];
      return openStateMenu(this.#editor, { anchor, state, extra });
    }
    const { read: name, isClass } = subject.symbol;
    if (isClass) return;
    const title = `Symbol ${visible(name)}`;
    const popup = new Popup(this.#editor, anchor, title);
    const act = (): unknown => popup.attempt(() => this.#editor.apply({ removeSymbol: { name } }));
    showMenu(popup, title, [{ label: "Remove, with its rules", act }]);
    return popup.closed;
  }

  #remove(subject: Subject): void {
    if ("state" in subject) this.#apply({ removeState: { name: subject.state.state } });
    else if ("symbol" in subject) this.#apply({ removeSymbol: { name: subject.symbol.read } });
    else if (subject.at !== undefined) this.#apply({ removeRule: { at: subject.at } });
    else if (subject.via !== undefined)
      this.#refuse(`this cell has no rule of its own; it follows the rule for \`${visible(subject.via)}\``);
  }

  async #addState(): Promise<void> {
    const state = await this.#apply({ addState: { name: undefined, taken: [], position: undefined } });
    if (state !== undefined) this.#view.focus({ state });
  }

  async #askForSymbol(): Promise<void> {
    const popup = new Popup(this.#editor, this.#addSymbol.getBoundingClientRect(), "Add a symbol");
    let symbol: string | undefined;
    const save = async (name: string): Promise<void> => {
      symbol = (await this.#editor.apply({ addSymbol: { name } })).added;
    };
    askForName(popup, { label: "New symbol", value: "", action: "Add", save });
    await popup.closed;
    if (symbol !== undefined) this.#view.focus({ symbol });
  }

  /** Makes an edit, and returns the name that it added. If the edit is refused, this shows the reason. */
  async #apply(edit: MachineEdit): Promise<string | undefined> {
    try {
      return (await this.#editor.apply(edit)).added;
    } catch (error) {
      this.#refuse((error as Error).message);
      return undefined;
    }
  }

  #refuse(reason: string): void {
    setChildren(this.#status, [h("span", { class: "fault" }, ...withCode(sentence(reason)))]);
  }
}
