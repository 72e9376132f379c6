import { coalesce } from "../../client/coalesce.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import type { MachineTable } from "../../worker/machine-edits.js";
import type { Frame } from "../../worker/protocol.js";
import type { MachineEditor } from "../building/machine-editor.js";
import { contentOf } from "./cells.js";
import { Grid, type Place } from "./grid.js";
import { cellsOfNextRule } from "./next-rule.js";
import { Sheet, type Subject } from "./sheet.js";

const FIRST_CELL: Place = { row: 1, column: 1 };

/** Keeps the grid in step with the program and the run, and fetches the rows that come into view. */
export class TableView {
  /** This is called with each new version of the table. */
  onTable = (_: MachineTable): void => {};
  readonly grid = new Grid("Rules");
  readonly #editor: MachineEditor;
  readonly #machine: RemoteMachine;
  #sheet: Sheet | undefined;
  /** These count the changes of the machine: all of them, and those that the sheet shows. */
  #versions = { latest: 1, shown: 0 };
  #isVisible = false;
  #frame: Frame | undefined;
  #lit: (HTMLElement | undefined)[] = [];
  /** Whether the next rule is still to be scrolled into view, which has to wait until its row is fetched. */
  #isFollowing = false;

  constructor(editor: MachineEditor, machine: RemoteMachine) {
    this.#editor = editor;
    this.#machine = machine;
    editor.addEventListener("change", () => {
      this.#versions.latest++;
      this.#fetch();
    });
    this.grid.onDrawn = () => {
      this.#light();
      if (!this.#sheet?.has(...this.grid.rowsInView)) this.#fetch();
    };
    machine.addWatcher({
      outdated: () => this.#show(undefined),
      loaded: () => this.#show(undefined),
      show: (frame) => this.#show(frame),
    });
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#fetch();
    if (isVisible) this.#follow();
  }

  /** Forgets the place in the table. Call this when another document is opened. */
  rewind(): void {
    this.#sheet = undefined;
  }

  /**
   * Calls `act` with what the active cell stands for in the current text. It does so at once if it can, because a phone
   * opens its keyboard only during a tap, and so that the next keys reach the form.
   */
  async withSubject(act: (subject: Subject) => unknown): Promise<void> {
    this.grid.reveal(this.grid.active);
    if (!this.#isReady) await this.#fetch();
    const subject = this.#isReady && this.#sheet?.subjectAt(this.grid.active);
    if (subject) await act(subject);
  }

  /** Waits for the table to show the current text, and focuses the active cell or one of this state or symbol. */
  async focus({ state, symbol }: { state?: string | undefined; symbol?: string | undefined } = {}): Promise<void> {
    await this.#fetch();
    const { row, column } = this.grid.active;
    const ofState = state === undefined ? undefined : this.#sheet?.firstRowOf(state);
    const ofSymbol = this.#sheet?.table.columns.findIndex(({ read }) => read === symbol) ?? -1;
    // The row of a state that halts has no cell under the symbol.
    const ruleRow = this.#sheet?.at(row)?.state?.takesRules ? row : 1;
    if (ofState) this.grid.focus({ row: ofState, column: 1 });
    else this.grid.focus(ofSymbol < 0 ? { row, column } : { row: ruleRow, column: ofSymbol + 1 });
  }

  get #isReady(): boolean {
    return this.#versions.shown === this.#versions.latest && this.#sheet?.has(...this.grid.rowsInView) === true;
  }

  readonly #fetch = coalesce(async () => {
    if (!this.#isVisible || this.#isReady) return;
    const { latest } = this.#versions;
    const [top, bottom] = this.grid.rowsInView;
    // No state has less than one row, so this many states fill the view.
    const table = await this.#editor.table(Math.max(this.#sheet?.indexAt(top) ?? 0, 0), bottom - top + 1);
    if (latest !== this.#versions.latest) return;
    if (this.#sheet && latest === this.#versions.shown) {
      this.#sheet.keep(table.rows);
      this.grid.draw();
    } else {
      const [earlier, sheet] = [this.#sheet, new Sheet(table)];
      [this.#sheet, this.#versions.shown] = [sheet, latest];
      this.onTable(table);
      if (!earlier) this.grid.element.scrollTo(0, 0);
      this.grid.setContent(contentOf(sheet), earlier ? sheet.follow(earlier, this.grid.active) : FIRST_CELL);
    }
    this.#follow();
  });

  #show(frame: Frame | undefined): void {
    // At full speed the highlight would only flicker.
    this.#frame = frame?.activity === "finishing" || frame?.activity === "seeking" ? undefined : frame;
    // The table holds still at step 0, to which every edit resets the run.
    this.#isFollowing = this.#frame !== undefined && this.#frame.steps > 0n;
    if (!this.#isVisible) return;
    this.#light();
    this.#follow();
  }

  /** Scrolls to the current state, and then to the next rule once the state's rules are there. */
  #follow(): void {
    const [sheet, name] = [this.#sheet, this.#frame?.stateName];
    const first = this.#isFollowing && name !== undefined && sheet?.firstRowOf(name);
    if (!sheet || !first) return;
    const { state } = sheet.at(first) ?? {};
    const last = first + (sheet.table.isGrid ? 0 : (state?.rules.length ?? 0));
    this.#isFollowing = !state;
    this.grid.reveal(this.#nextRuleIn(first, last)[0] ?? { row: first, column: 0 });
  }

  #nextRuleIn(first: number, last: number): Place[] {
    const [sheet, frame, layout] = [this.#sheet, this.#frame, this.#machine.loaded?.layout];
    if (!sheet || !frame || !layout) return [];
    const rows = Array.from({ length: Math.min(last, sheet.rowCount - 1) - first + 1 }, (_, index) => first + index);
    return rows.flatMap((row) => cellsOfNextRule(sheet, row, frame, layout));
  }

  #light(): void {
    for (const cell of this.#lit) cell?.removeAttribute("aria-current");
    const row = this.#frame && this.#sheet?.firstRowOf(this.#frame.stateName);
    const places = [...this.#nextRuleIn(...this.grid.rowsInView), ...(row ? [{ row, column: 0 }] : [])];
    this.#lit = places.map((place) => this.grid.cellAt(place));
    for (const cell of this.#lit) cell?.setAttribute("aria-current", "step");
  }
}
