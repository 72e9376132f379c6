// The dialog that takes a table of tests, pasted or from a file, and shows how it is read.
import { coalesce } from "../../client/coalesce.js";
import { button } from "../../views/buttons.js";
import { plural } from "../../views/counts.js";
import { h, sentence, setChildren, VERBATIM, withCode } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { Test } from "../../worker/protocol.js";
import type { Table } from "../../worker/tests.js";
import { openDialog } from "../dialog.js";
import { KINDS } from "./kinds.js";

const MOST_PREVIEWED = 5;
const SAMPLE = "0011, accept\n0101, reject\n, accept";

export interface Importer {
  decode(file: File): Promise<string>;
  read(text: string): Promise<Table>;
  /** Adds the table's tests to the document, or replaces the document's tests. It throws if there would be too many. */
  take(table: Table, replaces: boolean): void;
  hasTests: boolean;
}

export function showImport(importer: Importer, start: string | File = ""): void {
  const rows = h("textarea", { rows: 7, wrap: "off", "aria-label": "Rows", placeholder: SAMPLE, ...VERBATIM });
  const status = h("div", { class: "stack flush about", role: "status" });
  const picker = h("input", { type: "file", hidden: true, accept: ".csv,.tsv,.txt,text/*" });
  let table: Table | undefined;
  const complain = (error: unknown): void =>
    setChildren(status, [h("p", { class: "fault" }, ...withCode(sentence((error as Error).message)))]);
  const take = (replaces: boolean) => (): void => {
    try {
      if (table) importer.take(table, replaces);
      dialog.close();
    } catch (error) {
      complain(error);
    }
  };
  const [add, replace] = [button("Add tests", take(false), "primary"), button("Replace all", take(true))];
  const offer = (read?: Table): void => {
    table = read;
    add.disabled = replace.disabled = !read;
  };
  const preview = coalesce(async () => {
    const text = rows.value;
    try {
      const read = text.trim() ? await importer.read(text) : undefined;
      if (text !== rows.value) return;
      offer(read);
      setChildren(status, read ? describe(read) : []);
    } catch (error) {
      complain(error);
    }
  });
  const fill = async (source: string | File): Promise<void> => {
    offer();
    try {
      rows.value = typeof source === "string" ? source : await importer.decode(source);
      await preview();
    } catch (error) {
      complain(error);
    }
  };
  rows.oninput = () => {
    offer();
    preview();
  };
  picker.onchange = () => {
    const [file] = picker.files ?? [];
    picker.value = "";
    if (file) fill(file);
  };
  replace.hidden = !importer.hasTests;
  const dialog = openDialog(
    "Import tests",
    h(
      "p",
      { class: "about" },
      ...withCode(
        "Paste cells from a spreadsheet, or an input on each line. After an input may come its output, `accept` or `reject`. A header can name the columns: `input`, `output`, `verdict`, `state`, `step limit`.",
      ),
    ),
    rows,
    status,
    h(
      "div",
      { class: "row wrap end" },
      button("Choose a file", () => picker.click()),
      replace,
      add,
    ),
    picker,
  );
  rows.focus();
  fill(start);
}

function describe({ tests, notes }: Table): HTMLElement[] {
  const code = (text: string) => h("code", {}, visible(text.slice(0, 60)));
  const item = ({ input, expects, expected }: Test): HTMLElement =>
    h(
      "li",
      {},
      input ? code(input) : "An empty input",
      `: ${KINDS[expects][0].toLowerCase()} `,
      expected ? code(expected) : expects.startsWith("output") && "(empty)",
    );
  return [
    h("p", {}, `${plural(tests.length, "test")}${tests.length > MOST_PREVIEWED ? ", starting with" : ""}:`),
    h("ul", { class: "previewed" }, ...tests.slice(0, MOST_PREVIEWED).map(item)),
    ...notes.map((note) => h("p", { class: "noted" }, ...withCode(sentence(note)))),
  ];
}
