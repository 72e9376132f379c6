import { type Connection, ignoreUnanswered, Unanswered } from "../client/connection.js";
import { button, iconButton } from "../views/buttons.js";
import { plural } from "../views/counts.js";
import { h, sentence, setChildren, setText, VERBATIM, withCode } from "../views/dom.js";
import { changesProgram } from "../worker/program-text.js";
import type { Test } from "../worker/protocol.js";
import type { TestRun } from "../worker/tests.js";
import type { Undo } from "./undo.js";
import type { Workspace } from "./workspace.js";

const DEFAULT_LIMIT = "1,000,000";
/** As many as a link holds. */
const MOST_TESTS = 1000;
const COLUMNS: [keyof Test, heading: string, label: string][] = [
  ["input", "Input", "Tape"],
  ["expected", "Expected output", "Expected"],
  ["maxSteps", "Step limit", "Step limit"],
];

/** Inputs with the outputs that they should give. */
export class TestTable {
  readonly element: HTMLElement;
  readonly #rows = h("tbody");
  readonly #summary = h("p", { class: "about", role: "status" });
  readonly #add = button("Add test", () => this.#addTest());
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #showTape: () => void;
  readonly #history: Undo;
  readonly #undo = button("Undo", () => this.#history.undo());
  /** What the rows show. */
  #drawn: Test[] = [];
  #results: HTMLElement[] = [];
  #round = 0;

  constructor(workspace: Workspace, history: Undo, connection: Connection, showTape: () => void) {
    this.#history = history;
    this.#showTape = showTape;
    this.#workspace = workspace;
    this.#connection = connection;
    const headings = [
      ...COLUMNS.map(([, heading]) => h("th", {}, heading)),
      h("th", {}, "Result"),
      h("th", {}, h("span", { class: "unseen" }, "Actions")),
    ];
    const table = h(
      "table",
      { class: "tests", "aria-label": "Tests" },
      h("thead", {}, h("tr", {}, ...headings)),
      this.#rows,
    );
    const tools = h(
      "div",
      { class: "tools" },
      this.#summary,
      this.#undo,
      this.#add,
      button("Run tests", () => this.#runAll(), "strong"),
    );
    this.element = h("div", { class: "panel" }, h("div", { class: "scroller" }, table), tools);
    workspace.observe({
      opened: () => this.#drawRows(),
      changed: (change) => {
        if (change.tests && change.tests !== this.#drawn) this.#drawRows();
        else if (changesProgram(change) || change.tests) this.#clearResults();
        else this.#undo.hidden = true;
      },
    });
  }

  get #tests(): Test[] {
    return this.#workspace.work.tests;
  }

  #drawRows(): void {
    this.#drawn = this.#tests;
    this.#results = this.#tests.map(() => h("td", { class: "result" }));
    setChildren(
      this.#rows,
      this.#tests.map((test, index) => this.#row(test, index)),
    );
    this.#add.disabled = this.#tests.length >= MOST_TESTS;
    this.#clearResults();
  }

  #row(test: Test, index: number): HTMLElement {
    const cells = COLUMNS.map(([key, , label]) => {
      const field = h("textarea", {
        rows: 1,
        wrap: "off",
        "aria-label": `${label} of test ${index + 1}`,
        placeholder: key === "maxSteps" ? DEFAULT_LIMIT : "empty",
        ...VERBATIM,
      });
      field.value = test[key];
      field.addEventListener("input", () => {
        this.#drawn = this.#tests.map((other, at) => (at === index ? { ...other, [key]: field.value } : other));
        this.#workspace.change({ tests: this.#drawn });
      });
      field.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
        event.preventDefault();
        this.#runAll();
      });
      return h("td", {}, field);
    });
    const debug = (): void => {
      this.#workspace.change({ input: this.#tests[index]?.input ?? "" });
      this.#showTape();
    };
    const remove = (): void => {
      this.#history.act({ tests: this.#tests.toSpliced(index, 1) });
      this.#undo.hidden = false;
      this.#undo.focus();
    };
    const actions = h(
      "td",
      {},
      iconButton("step", `Debug test ${index + 1}`, debug, "bare quiet"),
      iconButton("close", `Remove test ${index + 1}`, remove, "bare quiet"),
    );
    const onclick = ({ target }: Event): void => {
      if (target instanceof Element && !target.closest("textarea, button")) debug();
    };
    return h("tr", { onclick }, ...cells, this.#results[index], actions);
  }

  #addTest(): void {
    this.#history.act({ tests: [...this.#tests, { input: "", expected: "", maxSteps: "" }] });
    this.#rows.querySelector<HTMLElement>("tr:last-child textarea")?.focus();
  }

  #clearResults(): void {
    this.#round++;
    this.#undo.hidden = true;
    this.#connection.call("stopTests").catch(ignoreUnanswered);
    for (const cell of this.#results) report(cell, "", "");
    setText(
      this.#summary,
      this.#tests.length > 0
        ? "Click a row to step through it."
        : "Add inputs with the outputs you expect, and run them all at once.",
    );
  }

  async #runAll(): Promise<void> {
    this.#clearResults();
    const [round, { work }] = [this.#round, this.#workspace];
    const run = async (test: Test, index: number): Promise<boolean> => {
      const cell = this.#results[index];
      report(cell, "", "Running…");
      const fault = await this.#connection
        .call("runTest", { ...work, input: test.input }, test.maxSteps.trim() || DEFAULT_LIMIT)
        .then(
          (result) => result && { steps: result.steps, text: faultOf(test, result) },
          (error: Error) => ({
            steps: 0n,
            text: error instanceof Unanswered ? "It could not run." : sentence(error.message),
          }),
        );
      if (!fault || round !== this.#round) return false;
      report(
        cell,
        fault.text ? "failed" : "passed",
        fault.text ? `Failed. ${fault.text}` : `Passed in ${plural(fault.steps, "step")}`,
      );
      return !fault.text;
    };
    // A few at a time, since each may fill a tape; and more than one, so that an endless one holds up none.
    const queue = work.tests.entries();
    let passed = 0;
    const lane = async (): Promise<void> => {
      for (const [index, test] of queue) if (round === this.#round && (await run(test, index))) passed++;
    };
    await Promise.all([lane(), lane(), lane(), lane()]);
    if (round === this.#round && work.tests.length > 0)
      setText(this.#summary, `${passed} of ${plural(work.tests.length, "test")} passed.`);
  }
}

function report(cell: HTMLElement | undefined, outcome: string, text: string): void {
  if (!cell) return;
  cell.dataset.outcome = outcome;
  setChildren(cell, withCode(text));
}

function faultOf(test: Test, { status, reason, steps, output }: TestRun): string | undefined {
  if (status === "step-limit") return `No halt within the limit of ${plural(steps, "step")}.`;
  if (status === "non-halting") return `Never halts: ${reason}.`;
  if (status !== "halted") return sentence(reason);
  if (output === test.expected || output === test.expected.replace(/\n+$/, "")) return undefined;
  if (output === undefined) return "The output is too long to compare.";
  return output === "" ? "Got no output." : `Got \`${output.slice(0, 200)}\``;
}
