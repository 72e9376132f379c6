import type { Connection } from "../../client/connection.js";
import { isSameProgram, type ProgramText, programTextOf } from "../../worker/program-text.js";
import type { MachineList } from "../../worker/protocol.js";

export const PAGE = 100;

let last: { text: ProgramText; firstPage: MachineList } | undefined;

/**
 * Returns up to `most` machines of a list that match `filter`. The worker reads the whole list each time, so the first
 * page is cached: the banner and then the dialog both ask for it.
 */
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
