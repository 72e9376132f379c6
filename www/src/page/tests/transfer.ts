// Tests on their way in and out: pasted, imported and exported.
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

  /** `row` is the index of the test whose field it lands in, or -1. */
  async paste(event: ClipboardEvent, row: number): Promise<void> {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const field = event.target instanceof HTMLTextAreaElement ? event.target : undefined;
    const cells = text.replace(/[\r\n]+$/, "");
    if (!cells) return;
    if (field && !/[\t\r\n]/.test(cells)) {
      // A spreadsheet ends even one cell with a line end.
      if (cells !== text) type(field, cells, event);
      return;
    }
    event.preventDefault();
    const before = this.#workspace.work;
    const table = await this.#read(text).catch(() => undefined);
    const { tests, language } = this.#workspace.work;
    // Where an input has rows or tapes, lines that expect nothing may well be one input.
    const mayBeOneCell = LANGUAGES[language].inputLines !== "one" && !cells.includes("\t");
    if (field && mayBeOneCell && !table?.tests.some(({ expects }) => expects !== "nothing")) {
      type(field, cells, event);
      return notify("info", "The lines were pasted as one cell. For a test from each line, use Import.", "tests");
    }
    const kept = tests.filter((test, index) => index !== row || test.input || test.expected || test.maxSteps);
    // The dialog shows what is wrong, and lets it be put right.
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
  // Nothing else puts the text into the field's own history.
  document.execCommand("insertText", false, text.replace(/\r\n?/g, "\n"));
}
