// Pastes, imports and exports tests.
import type { Connection } from "../../client/connection.js";
import { formatCount, plural } from "../../views/counts.js";
import { sentence } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import { bytesOf, download } from "../../views/transfer.js";
import type { Test } from "../../worker/protocol.js";
import type { Table } from "../../worker/tests.js";
import { notify, notifyRefusal } from "../notices.js";
import type { Workspace } from "../workspace.js";
import { MOST_TESTS } from "./kinds.js";

export const BLANK_TEST: Test = { input: "", expects: "output", expected: "", maxSteps: "" };

export class TestTransfer {
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #set: (tests: Test[], report: string) => void;

  constructor(workspace: Workspace, connection: Connection, set: (tests: Test[], report: string) => void) {
    this.#workspace = workspace;
    this.#connection = connection;
    this.#set = set;
  }

  async export(): Promise<void> {
    const { name, work } = this.#workspace;
    try {
      download(`${name || "machine"} tests.csv`, await this.#connection.call("writeTable", work.tests), "text/csv");
    } catch (error) {
      notifyRefusal(error);
    }
  }

  async import(start?: string | File): Promise<void> {
    const dialog = await import("./import.js").catch(() => undefined);
    if (!dialog) return notify("error", "This part could not load. Check the connection, then reload.");
    dialog.showImport(
      {
        decode: async (file) => this.#connection.call("decodeTable", await bytesOf(file)),
        read: (text) => this.#read(text),
        take: ({ tests }, replaces) => this.#add(replaces ? [] : this.#workspace.work.tests, { tests, notes: [] }),
        hasTests: this.#workspace.work.tests.length > 0,
      },
      start,
    );
  }

  /** Handles a paste into the Tests tab. `row` is the index of the test that has the focus, or -1 if none has. */
  async paste(event: ClipboardEvent, row: number): Promise<void> {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const field = event.target instanceof HTMLTextAreaElement ? event.target : undefined;
    const cells = text.replace(/[\r\n]+$/, "");
    if (!cells) return;
    if (field && !/[\t\r\n]/.test(cells)) {
      // A spreadsheet adds a line end even when one cell is copied, so the text is inserted without it.
      if (cells !== text) type(field, cells, event);
      return;
    }
    event.preventDefault();
    const before = this.#workspace.work;
    const table = await this.#read(text).catch(() => undefined);
    const { tests, language } = this.#workspace.work;
    // In a language whose input can have several lines, pasted lines with no expected results are probably one input.
    const mayBeOneCell = LANGUAGES[language].inputLines !== "one" && !cells.includes("\t");
    if (field && mayBeOneCell && !table?.tests.some(({ expects }) => expects !== "nothing")) {
      type(field, cells, event);
      return notify("info", "The lines were pasted as one cell. For a test from each line, use Import.", "tests");
    }
    const kept = tests.filter((test, index) => index !== row || test.input || test.expected || test.maxSteps);
    // If the tests cannot simply be added, the import dialog opens, which shows the problem and lets the user correct
    // it.
    if (!table || tests !== before.tests || kept.length + table.tests.length > MOST_TESTS) return this.import(text);
    this.#add(kept, table);
  }

  #read(text: string): Promise<Table> {
    return this.#connection.call("readTable", this.#workspace.work, text);
  }

  #add(kept: Test[], { tests, notes }: Table): void {
    if (kept.length + tests.length > MOST_TESTS)
      throw new Error(
        `a document holds ${formatCount(MOST_TESTS)} tests; leave some out, or use the command \`turingdeck test\``,
      );
    this.#set([...kept, ...tests], [`Added ${plural(tests.length, "test")}.`, ...notes.map(sentence)].join(" "));
  }
}

function type(field: HTMLTextAreaElement, text: string, paste: Event): void {
  paste.preventDefault();
  field.focus();
  // `execCommand` is deprecated, but it is the only way to insert text that the field's own undo can remove.
  document.execCommand("insertText", false, text.replace(/\r\n?/g, "\n"));
}
