import type { Connection } from "../../client/connection.js";
import { isSameProgram, type ProgramText, programTextOf } from "../../worker/program-text.js";
import type { MachineList } from "../../worker/protocol.js";

export const PAGE = 100;

let last: { text: ProgramText; firstPage: MachineList } | undefined;

/** Each call reads the whole list, so the first page is kept: the offer has counted it before the dialog opens. */
export async function readList(
  connection: Connection,
  text: ProgramText,
  most = PAGE,
  filter = "",
): Promise<MachineList> {
  const isFirstPage = most === PAGE && !filter;
  if (isFirstPage && last && isSameProgram(last.text, text)) return last.firstPage;
  const list = await connection.call("listMachines", programTextOf(text), { most, filter });
  if (isFirstPage) last = { text, firstPage: list };
  return list;
}
