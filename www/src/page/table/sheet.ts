import type { MachineTable, RuleText, TableColumn, TableRow } from "../../worker/machine-edits.js";
import type { RuleField } from "../building/rule-form.js";
import type { Place } from "./grid.js";

/** The columns of a list of rules, after the state's. */
export const LIST_FIELDS: RuleField[] = ["read", "write", "move", "next"];

/** What the user edits through a cell. A rule has no `at` if it would be a new one. */
export type Subject =
  | { symbol: TableColumn }
  | { state: TableRow }
  | { rule: RuleText; at?: number | undefined; via?: string | undefined; focus: RuleField };

/**
 * Lays one version of a machine's table out in rows, and keeps the states' rules as they are fetched. In a grid, each
 * state has one row. In a list, it has a row for each rule, and a last one for adding a rule.
 */
export class Sheet {
  readonly table: MachineTable;
  readonly #firstRows: number[] = [];
  /** For each row, the index of its state. The first row holds the headers. */
  readonly #indices = [-1];
  readonly #fetched = new Map<string, TableRow>();

  constructor(table: MachineTable) {
    this.table = table;
    table.ruleCounts.forEach((rules, index) => {
      this.#firstRows.push(this.#indices.length);
      for (let rows = table.isGrid ? 1 : rules + 1; rows > 0; rows--) this.#indices.push(index);
    });
    this.keep(table.rows);
  }

  get rowCount(): number {
    return this.#indices.length;
  }

  get columnCount(): number {
    return 1 + (this.table.isGrid ? this.table.columns : LIST_FIELDS).length;
  }

  keep(rows: TableRow[]): void {
    for (const row of rows) if (!this.#fetched.has(row.state)) this.#fetched.set(row.state, row);
  }

  /** Returns the index of the state to which a row belongs, or -1 for the headers. A row past the end counts as the last. */
  indexAt(row: number): number {
    return this.#indices[Math.min(row, this.rowCount - 1)] ?? -1;
  }

  /** Returns a row's state, its rules if they have been fetched, and how many rows of that state are above it. */
  at(row: number): { name: string; state: TableRow | undefined; offset: number } | undefined {
    const index = this.indexAt(row);
    const name = this.table.states[index];
    if (name === undefined || row >= this.rowCount) return undefined;
    return { name, state: this.#fetched.get(name), offset: row - (this.#firstRows[index] ?? 0) };
  }

  /** Whether the rules have been fetched for all the rows from `first` to `last`. */
  has(first: number, last: number): boolean {
    const names = this.table.states.slice(Math.max(this.indexAt(first), 0), this.indexAt(last) + 1);
    return names.every((name) => this.#fetched.has(name));
  }

  firstRowOf(state: string): number | undefined {
    return this.#firstRows[this.table.states.indexOf(state)];
  }

  /** Returns the place here of a cell of an earlier sheet, since an edit can reorder states and symbols. */
  follow(earlier: Sheet, { row, column }: Place): Place {
    const { name = "", offset = 0 } = earlier.at(row) ?? {};
    const first = this.firstRowOf(name);
    const read = earlier.table.isGrid && this.table.isGrid ? earlier.table.columns[column - 1]?.read : undefined;
    return {
      row: first === undefined ? row : first + (this.at(first + offset)?.name === name ? offset : 0),
      column: this.table.columns.findIndex((it) => it.read === read) + 1 || column,
    };
  }

  subjectAt({ row, column }: Place): Subject | undefined {
    const { isGrid, columns, tapes } = this.table;
    const symbol = isGrid ? columns[column - 1] : undefined;
    if (row === 0) return symbol && { symbol };
    const { state, offset = 0 } = this.at(row) ?? {};
    if (!state) return undefined;
    if (column === 0 || !state.takesRules) return { state };
    if (symbol) {
      const cell = state.cells[column - 1];
      // A new rule starts out leaving the cell as it is. Not every language can say that of a class.
      const write = !symbol.isClass ? symbol.read : symbol.read === "any" ? "same" : "";
      const rule = cell?.text ?? newRule(state, [symbol.read], [write]);
      return { rule, at: cell?.via === undefined ? cell?.range[0] : undefined, via: cell?.via, focus: "write" };
    }
    const listed = state.rules[offset];
    if (listed) return { rule: listed.text, at: listed.range[0], focus: LIST_FIELDS[column - 1] ?? "read" };
    const blanks = Array<string>(tapes).fill("");
    return { rule: newRule(state, blanks, blanks), focus: "read" };
  }
}

function newRule({ state }: TableRow, reads: string[], writes: string[]): RuleText {
  return { state, reads, writes, moves: reads.map(() => "R"), next: state };
}
