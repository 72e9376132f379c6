import type { Connection } from "../../client/connection.js";
import type {
  ChosenMachine,
  Drafts,
  EditOutcome,
  MachineEdit,
  MachineTable,
  TableRow,
} from "../../worker/machine-edits.js";
import type { Position } from "../../worker/position.js";
import { changesProgram, isSameProgram, programTextOf } from "../../worker/program-text.js";
import type { Work } from "../../worker/protocol.js";
import type { OutsideEdits } from "../editor/outside-edits.js";
import { afterRename, tapesIn } from "../editor/references.js";
import type { Workspace } from "../workspace.js";

const OVERTAKEN = "the program changed meanwhile; try again";

/**
 * Edits the open document's machine for the table and the diagram. It sends a `change` event whenever the program, the
 * chosen run or the drafts change.
 */
export class MachineEditor extends EventTarget {
  /** Returns the positions that an edit starts from, given the document's. The diagram pins its states with this. */
  positionsBeforeEdit = (stored: Position[]): Position[] => stored;
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #text: OutsideEdits;
  #run = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(workspace: Workspace, connection: Connection, text: OutsideEdits) {
    super();
    this.#workspace = workspace;
    this.#connection = connection;
    this.#text = text;
    text.onDraftsChanged = () => this.#announce();
    workspace.observe({
      opened: () => {
        this.run = 0;
      },
      changed: (change) => changesProgram(change) && this.#announce(),
    });
  }

  /** Which of a script's runs has its machine edited, from 0. */
  get run(): number {
    return this.#run;
  }

  set run(run: number) {
    this.#run = run;
    this.#announce();
  }

  get drafts(): Drafts {
    return this.#text.draftsIn(this.#workspace.work.language);
  }

  table(firstRow: number, rowCount: number): Promise<MachineTable> {
    return this.#connection.call("machineTable", this.#chosen, firstRow, rowCount);
  }

  async row(state: string): Promise<TableRow | undefined> {
    const index = (await this.table(0, 0)).states.indexOf(state);
    return index < 0 ? undefined : (await this.table(index, 1)).rows.find((row) => row.state === state);
  }

  /**
   * Makes the edits as one step of the undo history, or rejects with the reason and makes none. Each edit's `at` is a
   * place in the text that the edit before it leaves. `placeStates` also replaces the document's positions.
   */
  apply(...edits: MachineEdit[]): Promise<{ added?: string }> {
    const asked = this.#workspace.work;
    const namesPlaces = edits.some((edit) => "changeRule" in edit || "removeRule" in edit);
    const applied = this.#queue.then(async () => {
      const before = this.#workspace.work;
      if (namesPlaces && !isSameProgram(asked, before)) throw new Error(OVERTAKEN);
      const { outcomes, drafts } = await this.#connection.call("editMachine", this.#chosen, edits);
      const { work } = this.#workspace;
      if (!isSameProgram(before, work)) throw new Error(OVERTAKEN);
      const pinned = { ...work, positions: this.positionsBeforeEdit(work.positions) };
      const { start, tests, positions } = outcomes.reduce(withOutcome, pinned);
      const steps = outcomes.flatMap((outcome) => outcome.steps);
      this.#text.apply(work, { steps, fields: { start, tests, positions }, drafts });
      const added = outcomes.findLast((outcome) => outcome.added !== undefined)?.added;
      return added === undefined ? {} : { added };
    });
    this.#queue = applied.catch(() => {});
    return applied;
  }

  async renameState(old: string, name: string): Promise<void> {
    if (name === old) return;
    const isDraft = this.drafts.states.includes(old) && !(await this.row(old))?.range;
    if (isDraft) {
      const place = this.#workspace.work.positions.find(([state]) => state === old);
      const position: [number, number] | undefined = place && [Math.round(place[1]), Math.round(place[2])];
      await this.apply({ removeState: { name: old } }, { addState: { name, taken: [], position } });
    } else {
      await this.apply({ renameState: { name: old, to: name } });
    }
  }

  get #chosen(): ChosenMachine {
    return { text: programTextOf(this.#workspace.work), run: this.#run, drafts: this.drafts };
  }

  #announce(): void {
    this.dispatchEvent(new Event("change"));
  }
}

/** Updates what refers to states from outside the text: the start setting, the tests and the diagram's positions. */
function withOutcome(work: Work, { edit, added, renamed, start = work.start }: EditOutcome): Work {
  let { positions } = work;
  if ("placeStates" in edit) positions = edit.placeStates.positions.map(([name, [x, y]]) => [name, x, y]);
  if ("removeState" in edit) positions = positions.filter(([name]) => name !== edit.removeState.name);
  if ("addState" in edit && edit.addState.position && added !== undefined)
    positions = [...positions.filter(([name]) => name !== added), [added, ...edit.addState.position]];
  const placed = { ...work, positions };
  return { ...placed, ...afterRename(placed, { start, tapes: tapesIn(work), states: renamed }) };
}
