import type { Frame, Layout } from "../../worker/protocol.js";
import type { Place } from "./grid.js";
import { LIST_FIELDS, type Sheet } from "./sheet.js";

/**
 * Returns the cells of a row that show the rule about to fire. A general rule is shown in its own cell, and in the one
 * for the current state and symbol.
 */
export function cellsOfNextRule(sheet: Sheet, row: number, frame: Frame, layout: Layout): Place[] {
  const { state, offset = 0 } = sheet.at(row) ?? {};
  const start = frame.rule?.range[0];
  if (!state || start === undefined) return [];
  if (!sheet.table.isGrid)
    return state.rules[offset]?.range[0] === start ? LIST_FIELDS.map((_, at) => ({ row, column: at + 1 })) : [];
  const reading = frame.windows[0]?.reading ?? 0;
  return sheet.table.columns.flatMap(({ read, isBlank }, at) => {
    const cell = state.cells[at];
    const isRead = state.state === frame.stateName && (reading === 0 ? isBlank : read === layout.symbols[reading]);
    return cell?.range[0] === start && (cell.via === undefined || isRead) ? [{ row, column: at + 1 }] : [];
  });
}
