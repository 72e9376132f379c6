// The dialog that lists the machines of a text, a page at a time.
import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import { button } from "../../views/buttons.js";
import { formatCount, plural } from "../../views/counts.js";
import { h, setChildren, setText, VERBATIM } from "../../views/dom.js";
import type { ProgramText } from "../../worker/program-text.js";
import type { MachineList } from "../../worker/protocol.js";
import { openDialog } from "../dialog.js";
import { choice } from "../library.js";
import { PAGE, readList } from "./reader.js";

const LONGEST_SHOWN = 160;

export type Listed = MachineList["machines"][number];

export function showPicker(connection: Connection, list: ProgramText, pick: (machine: Listed) => void): void {
  const lines = list.source.split("\n");
  const row = (machine: Listed): HTMLElement => {
    const { line, source, ok } = machine;
    // The rest of the machine's line is shown too, because people write a machine's name or score there.
    const text = lines[line - 1] ?? "";
    const remark = text.includes(source) ? text.replace(source, " ").trim().slice(0, LONGEST_SHOWN) : "";
    const detail = [`Line ${line}`, !ok && "has an error", remark].filter(Boolean).join(" · ");
    return h(
      "li",
      {},
      choice(source.slice(0, LONGEST_SHOWN), detail, () => pick(machine)),
    );
  };
  const [rows, summary] = [h("ul", { class: "documents machines" }), h("p", { class: "about", role: "status" })];
  let most = PAGE;
  const draw = coalesce(async () => {
    const { count, machines } = await readList(connection, list, most, filter.value);
    const firstNew = document.activeElement === more ? rows.children.length : -1;
    setChildren(rows, machines.map(row));
    const all = plural(count, "machine");
    setText(summary, count > machines.length ? `The first ${formatCount(machines.length)} of ${all}` : all);
    rows.children[firstNew]?.querySelector("button")?.focus();
    more.hidden = count === machines.length;
  });
  const showUpTo = (count: number): Promise<void> => {
    most = count;
    return draw();
  };
  const filter: HTMLInputElement = h("input", {
    "aria-label": "Filter",
    placeholder: "Filter by text or line number",
    autofocus: true,
    oninput: () => showUpTo(PAGE),
    ...VERBATIM,
  });
  const more = button("Show more", () => showUpTo(most + PAGE));
  more.hidden = true;
  setText(summary, "Reading the list…");
  openDialog("Pick a machine", filter, summary, rows, more);
  draw();
}
