// Draws the cells of a machine's table.
import { icon } from "../../views/buttons.js";
import { type Child, h } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { MachineTable, RuleText, TableCell, TableColumn, TableRow } from "../../worker/machine-edits.js";
import { FIELD_LABELS } from "../building/rule-form.js";
import type { GridContent } from "./grid.js";
import { LIST_FIELDS, type Sheet } from "./sheet.js";

/** A column makes room for a name of up to this many characters. A longer one is cut off. */
const LONGEST_NAME = 16;
/** The words in which a table shows the wildcard. */
const WILDCARDS = ["any", "_"];

export function contentOf(sheet: Sheet): GridContent {
  const { rowCount, columnCount, table } = sheet;
  const cells = (row: number): HTMLElement[] => {
    const { name, state, offset = 0 } = sheet.at(row) ?? {};
    if (name === undefined) return headers(table);
    const header = stateHeader(name, offset === 0 ? state : undefined, offset > 0);
    if (!state) return [header, ...Array.from({ length: columnCount - 1 }, () => h("div", { role: "gridcell" }))];
    const spanning = (kind: string, ...content: Child[]): HTMLElement =>
      h("div", { role: "gridcell", class: `spanning ${kind}`, "aria-colspan": columnCount - 1 }, ...content);
    if (!state.takesRules) return [header, spanning("stops", "The run stops here.")];
    if (table.isGrid) return [header, ...table.columns.map((column, at) => ruleCell(table, column, state.cells[at]))];
    const rule = state.rules[offset]?.text;
    return [header, ...(rule ? listCells(rule) : [spanning("adds", icon("plus"), "Add a rule")])];
  };
  return { rowCount, columnCount, widths: widthsOf(table), source: (row) => sheet.at(row)?.state, cells };
}

/** The widths come from all the names and not just those in view, so that they hold still while the table scrolls. */
function widthsOf({ isGrid, tapes, states, columns }: MachineTable): string {
  const longest = (names: string[]): number =>
    Math.min(
      names.reduce((most, { length }) => Math.max(most, length), 1),
      LONGEST_NAME,
    );
  const [state, symbol] = [longest(states), longest(columns.map(({ read, code }) => `${read}${code ?? ""}`))];
  const column = (characters: number): string => `minmax(${Math.max(characters + 3, 8)}ch, 1fr)`;
  const others = isGrid
    ? `repeat(${Math.max(columns.length, 1)}, ${column(Math.max(symbol, 4) + state + 3)})`
    : [tapes * (symbol + 2) - 2, tapes * (symbol + 2) - 2, tapes * 3 - 2, Math.max(state, 8)].map(column).join(" ");
  return `calc(${state}ch + 96px) ${others}`;
}

function headers({ isGrid, columns }: MachineTable): HTMLElement[] {
  const heading = (label: string): HTMLElement => h("div", { role: "columnheader" }, tag(label));
  const others = isGrid ? columns.map(symbolHeader) : LIST_FIELDS.map((field) => heading(FIELD_LABELS[field]));
  return [heading("State"), ...others];
}

function symbolHeader({ read, code, isBlank, isClass }: TableColumn): HTMLElement {
  const ofClass = WILDCARDS.includes(read) ? "the rest" : "class";
  const note = isClass ? ofClass : isBlank && read !== "blank" && "blank";
  return h(
    "div",
    { role: "columnheader", "aria-haspopup": !isClass && "menu", title: `The head reads ${visible(read)}` },
    ...spaced(word(isClass ? "special" : "symbol", read), codeOf(code), note && tag(note)),
  );
}

function stateHeader(name: string, state: TableRow | undefined, isRepeated: boolean): HTMLElement {
  const mark = (kind: string, meaning: string): HTMLElement =>
    h("span", { class: `mark ${kind}`, role: "img", "aria-label": meaning, title: meaning });
  return h(
    "div",
    { role: "rowheader", class: isRepeated && "repeated", "aria-haspopup": "menu", title: visible(name) },
    ...spaced(
      word("state", name),
      state?.starts && mark("starts", "start"),
      state?.accepts ? tag("accepts") : state?.halts && tag("halts"),
      state?.hasError && mark("has-error", "has an error"),
    ),
  );
}

function ruleCell(table: MachineTable, column: TableColumn, cell: TableCell | undefined): HTMLElement {
  if (!cell) {
    if (table.needsEveryRule && !column.isClass)
      return h(
        "div",
        { role: "gridcell", class: "missing needed", title: "This language needs a rule here" },
        "missing",
      );
    const kind = column.isClass ? "unused" : "missing";
    return h("div", { role: "gridcell", class: kind, "aria-label": "no rule", title: "Add a rule" }, icon("plus"));
  }
  const { writes, moves, next } = cell.text;
  const [write = "", move = ""] = [writes[0], moves[0]];
  const follows = cell.via === undefined ? "" : `, by the rule for ${cell.via}`;
  const words = visible(`write ${write}, move ${move}, next state ${next}${follows}`);
  const code = column.code === undefined ? undefined : table.columns.find(({ read }) => read === write)?.code;
  return h(
    "div",
    { role: "gridcell", class: follows && "follows", title: words },
    ...spaced(word("symbol", write), codeOf(code), word("move", move), word("state", next)),
  );
}

function listCells({ reads, writes, moves, next }: RuleText): HTMLElement[] {
  const cell = (kind: string, words: string[]): HTMLElement =>
    h("div", { role: "gridcell", title: visible(words.join(", ")) }, word(kind, words.join(", ")));
  return [cell("symbol", reads), cell("symbol", writes), cell("move", moves), cell("state", [next])];
}

function word(kind: string, text: string): HTMLElement {
  return h("span", { class: `word as-${kind}` }, visible(text));
}

function tag(text: string): HTMLElement {
  return h("span", { class: "tag" }, text);
}

function codeOf(code: number | undefined): Child {
  return code !== undefined && h("span", { class: "code" }, String(code));
}

/** Puts spaces between the parts, so that a screen reader does not run their words together. */
function spaced(...parts: Child[]): Child[] {
  return parts.filter(Boolean).flatMap((part, index) => [index > 0 && " ", part]);
}
