import { type Connection, Unanswered } from "../../client/connection.js";
import { button } from "../../views/buttons.js";
import { plural } from "../../views/counts.js";
import { type Child, h, setChildren, withCode } from "../../views/dom.js";
import { LatestTask } from "../../worker/latest-task.js";
import { changesProgram } from "../../worker/program-text.js";
import type { Loaded, Range, Test } from "../../worker/protocol.js";
import type { TestResult } from "../../worker/tests.js";
import type { Undo } from "../undo.js";
import type { Workspace } from "../workspace.js";
import { MOST_TESTS } from "./kinds.js";
import { TestRow } from "./row.js";
import { BLANK_TEST, TestTransfer } from "./transfer.js";

const PAUSE_MILLISECONDS = 400;

/** The actions that the table of tests needs from the rest of the page. */
export interface PageActions {
  showTape(): void;
  showTests(): void;
  markUnfired(rules: Range[]): void;
  visit(rule: Range): void;
}

/** The Tests tab, in which the user edits and runs a table of inputs and their expected results. */
export class TestTable {
  readonly element: HTMLElement;
  readonly transfer: TestTransfer;
  readonly #body = h("tbody");
  readonly #scroller = h("div", { class: "scroller" });
  readonly #summary = h("p", { class: "about", role: "status" });
  readonly #add = button("Add test", () => this.#addTest());
  readonly #export = button("Export", () => this.transfer.export(), "quiet");
  readonly #undo = button("Undo", () => this.#undoLastChange());
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #page: PageActions;
  readonly #history: Undo;
  /** The tests that the rows currently show. */
  #drawn: Test[] = [];
  #rows: TestRow[] = [];
  readonly #testRun = new LatestTask();
  #isVisible = false;
  /** Whether the user has run the tests. If so, they run again whenever the editing of the program pauses. */
  #isLive = false;
  #pause = 0;
  #isFreshFromLink = false;

  constructor(workspace: Workspace, history: Undo, connection: Connection, page: PageActions) {
    this.#history = history;
    this.#page = page;
    this.#workspace = workspace;
    this.#connection = connection;
    this.transfer = new TestTransfer(workspace, connection, (tests, report) => this.#replace(tests, report));
    const headings = ["Input", "Expected", "Step limit", "Result", h("span", { class: "unseen" }, "Actions")];
    const table = h(
      "table",
      { class: "tests", "aria-label": "Tests" },
      h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", {}, heading)))),
      this.#body,
    );
    const transfers = [button("Import", () => this.transfer.import(), "quiet"), this.#export];
    for (const each of transfers) each.setAttribute("aria-label", `${each.textContent} tests`);
    const tools = h(
      "div",
      { class: "tools testing" },
      this.#summary,
      this.#undo,
      ...transfers,
      this.#add,
      button("Run tests", () => this.#runAll(), "strong"),
    );
    // The tabindex lets a click anywhere in the panel focus it, so that the next paste goes to the tests.
    this.element = h("div", { class: "panel", tabindex: -1 }, this.#scroller, tools);
    this.#scroller.append(table);
    addEventListener("paste", (event) => this.#paste(event));
    workspace.observe({
      opened: ({ isLink = false }) => {
        [this.#isLive, this.#isFreshFromLink] = [false, isLink];
        this.#drawRows();
      },
      changed: (change) => {
        if (change.tests && change.tests !== this.#drawn) this.#drawRows();
        else if (changesProgram(change) || change.tests) this.#clearResults();
        else this.#undo.hidden = true;
        if (changesProgram(change)) this.#runAgainSoon();
      },
    });
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
  }

  /**
   * Shows and runs the tests of a link that was just opened, if the link has no input or its input is that of a test.
   */
  loaded({ ownInput }: Loaded): void {
    const [{ input, tests }, wasJustOpened] = [this.#workspace.work, this.#isFreshFromLink];
    this.#isFreshFromLink = false;
    if (!wasJustOpened || !tests.some((test) => !(input ?? ownInput) || test.input === input)) return;
    this.#page.showTests();
    this.#runAll({ marksRules: false });
  }

  get #tests(): Test[] {
    return this.#workspace.work.tests;
  }

  #drawRows(): void {
    const hadFocus = this.#body.contains(document.activeElement);
    this.#drawn = this.#tests;
    this.#rows = this.#tests.map((test, index) => this.#row(test, index));
    setChildren(
      this.#body,
      this.#rows.map(({ element }) => element),
    );
    this.#add.disabled = this.#tests.length >= MOST_TESTS;
    this.#export.hidden = this.#tests.length === 0;
    this.#clearResults();
    if (hadFocus) this.element.focus();
  }

  #row(test: Test, index: number): TestRow {
    const edited = (change: Partial<Test>): { tests: Test[] } => {
      this.#drawn = this.#tests.map((other, at) => (at === index ? { ...other, ...change } : other));
      return { tests: this.#drawn };
    };
    return new TestRow(test, index + 1, {
      type: (change) => this.#workspace.change(edited(change)),
      choose: (expects) => this.#history.act(edited({ expects })),
      runAll: () => this.#runAll(),
      debug: () => {
        this.#workspace.change({ input: this.#tests[index]?.input ?? "" });
        this.#page.showTape();
      },
      remove: () => {
        this.#replace(this.#tests.toSpliced(index, 1), `Removed test ${index + 1}.`);
        this.#undo.focus();
      },
    });
  }

  /**
   * Adds an empty test. If the last test expects a verdict or a state, so does the new one, as a machine's tests are
   * mostly alike.
   */
  #addTest(): void {
    const last = this.#tests.at(-1)?.expects;
    const expects = last === "accept" || last === "reject" || last === "state" ? last : "output";
    this.#history.act({ tests: [...this.#tests, { ...BLANK_TEST, expects }] });
    this.#rows.at(-1)?.input.focus();
  }

  #replace(tests: Test[], report: string): void {
    this.#history.act({ tests });
    this.#undo.hidden = false;
    setChildren(this.#summary, withCode(report));
  }

  #undoLastChange(): void {
    this.#history.undo();
    this.#add.focus();
  }

  /**
   * Handles a paste if the Tests tab has the focus. The event's target is no guide, since browsers send a paste to the
   * selection.
   */
  #paste(event: ClipboardEvent): void {
    const focused = document.activeElement;
    const tab = this.element.parentElement?.getAttribute("aria-labelledby");
    if (!this.element.contains(focused) && focused?.id !== tab) return;
    this.transfer.paste(
      event,
      this.#rows.findIndex(({ element }) => element.contains(focused)),
    );
  }

  #clearResults(): void {
    this.#testRun.cancel();
    clearTimeout(this.#pause);
    this.#undo.hidden = true;
    for (const row of this.#rows) row.say("");
    // The marks are cleared in a microtask, because this may run during an editor update, when CodeMirror refuses
    // another.
    queueMicrotask(() => this.#page.markUnfired([]));
    const advice =
      this.#tests.length > 0 ? "Click a row to step through it." : "Add inputs, or paste rows from a spreadsheet.";
    if (this.#summary.textContent !== advice) setChildren(this.#summary, [advice]);
  }

  #runAgainSoon(): void {
    if (this.#isLive && this.#isVisible)
      this.#pause = setTimeout(() => this.#runAll({ marksRules: false }), PAUSE_MILLISECONDS);
  }

  async #runAll({ marksRules = true } = {}): Promise<void> {
    this.#clearResults();
    this.#isLive = true;
    const [signal, { tests, ...text }] = [this.#testRun.start(), this.#workspace.work];
    const verdicts: TestResult["passed"][] = [];
    let unfired: Range[] | undefined;
    let isTraced = marksRules;
    const run = async (test: Test, row?: TestRow): Promise<void> => {
      row?.say("Running…");
      const result = await this.#connection.call("runTest", text, test, signal).catch(
        (error: Error): TestResult => ({
          passed: false,
          summary: error instanceof Unanswered ? "it could not run" : error.message,
          isUnstarted: true,
        }),
      );
      if (signal.aborted) return;
      row?.show(result);
      verdicts.push(result.passed);
      if (result.unfired) unfired = inBoth(unfired ?? result.unfired, result.unfired);
      else isTraced &&= Boolean(result.isUnstarted);
    };
    // Four tests run at a time. More could use too much memory, and with only one, an endless test would hold up the
    // rest.
    const queue = tests.entries();
    const runQueuedTests = async (): Promise<void> => {
      for (const [index, test] of queue) if (!signal.aborted) await run(test, this.#rows[index]);
    };
    await Promise.all([runQueuedTests(), runQueuedTests(), runQueuedTests(), runQueuedTests()]);
    if (signal.aborted || tests.length === 0) return;
    const marked = (isTraced && unfired) || [];
    this.#page.markUnfired(marked);
    // The table scrolls to the first failure, unless the focus is in a row, since the user is then looking at that row.
    if (!this.#body.contains(document.activeElement)) this.#reveal(this.#rows.find(({ hasFailed }) => hasFailed));
    setChildren(this.#summary, [h("span", {}, score(verdicts)), " ", this.#unfiredRulesButton(marked)]);
  }

  /**
   * Scrolls a row into view. Only the table scrolls, because on a phone scrolling the page would move the buttons away.
   */
  #reveal(row: TestRow | undefined): void {
    if (!row) return;
    const [{ top, bottom }, frame] = [row.element.getBoundingClientRect(), this.#scroller.getBoundingClientRect()];
    if (top < frame.top || bottom > frame.bottom) this.#scroller.scrollTop += bottom - frame.bottom;
  }

  /** Returns a button that selects the next of these unfired rules in the editor each time it is pressed. */
  #unfiredRulesButton(rules: Range[]): Child {
    let visits = 0;
    const next = (): void => this.#page.visit(rules[visits++ % rules.length] as Range);
    return rules.length > 0 && button(`${plural(rules.length, "rule")} never fired`, next, "link");
  }
}

function inBoth(ranges: Range[], others: Range[]): Range[] {
  const keys = new Set(others.map(String));
  return ranges.filter((range) => keys.has(String(range)));
}

function score(verdicts: TestResult["passed"][]): string {
  const judged = verdicts.filter((passed) => passed !== undefined);
  const shown = verdicts.length - judged.length;
  const parts = [
    judged.length > 0 && `${judged.filter(Boolean).length} of ${plural(judged.length, "test")} passed.`,
    shown > 0 && `Ran ${plural(shown, "input")} with nothing expected.`,
  ];
  return parts.filter(Boolean).join(" ");
}
