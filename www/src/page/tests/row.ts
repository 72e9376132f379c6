// One row of the table of tests, with the test's fields and its result.
import { iconButton } from "../../views/buttons.js";
import { h, sentence, setChildren, VERBATIM, withCode } from "../../views/dom.js";
import { visible } from "../../views/symbols.js";
import type { Expects, Test } from "../../worker/protocol.js";
import type { TestResult } from "../../worker/tests.js";
import { KINDS } from "./kinds.js";

const KINDS_EXPLAINED = "Output fails if the machine rejects. Output only looks at the tape, whatever the verdict.";

export interface RowActions {
  /**
   * Applies a change typed into a field. The page's undo does not record it, since the field has its own undo history.
   */
  type(change: Partial<Test>): void;
  choose(expects: Expects): void;
  runAll(): void;
  debug(): void;
  remove(): void;
}

export class TestRow {
  readonly element: HTMLElement;
  readonly input: HTMLTextAreaElement;
  readonly #result = h("td", { class: "result" });

  constructor(test: Test, number: number, actions: RowActions) {
    const field = (key: Exclude<keyof Test, "expects">, label: string, placeholder = ""): HTMLTextAreaElement => {
      const element: HTMLTextAreaElement = h("textarea", {
        rows: 1,
        wrap: "off",
        "aria-label": `${label} of test ${number}`,
        placeholder,
        ...VERBATIM,
        oninput: () => actions.type({ [key]: element.value }),
        onkeydown: (event: KeyboardEvent) => {
          if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
          event.preventDefault();
          actions.runAll();
        },
      });
      element.value = test[key];
      return element;
    };
    const expected = field("expected", "Expected");
    const kind = h(
      "select",
      { "aria-label": `Kind of test ${number}`, title: KINDS_EXPLAINED },
      ...Object.entries(KINDS).map(([value, [name]]) => h("option", { value }, name)),
    );
    const updateExpectedField = (): void => {
      expected.placeholder = KINDS[kind.value as Expects]?.[1] ?? "";
      expected.hidden = kind.value === "nothing";
    };
    kind.value = test.expects;
    kind.onchange = () => {
      updateExpectedField();
      actions.choose(kind.value as Expects);
    };
    updateExpectedField();
    this.input = field("input", "Tape", "empty input");
    const onclick = ({ target }: Event): void => {
      const isCopying = getSelection()?.isCollapsed === false && getSelection()?.containsNode(this.#result, true);
      if (target instanceof Element && !target.closest("textarea, select, button") && !isCopying) actions.debug();
    };
    this.element = h(
      "tr",
      { onclick },
      h("td", {}, this.input),
      h("td", {}, h("div", { class: "expectation" }, kind, expected)),
      h("td", {}, field("maxSteps", "Step limit", "1e6 steps")),
      this.#result,
      h(
        "td",
        {},
        iconButton("step", `Debug test ${number}`, actions.debug, "bare quiet"),
        iconButton("close", `Remove test ${number}`, actions.remove, "bare quiet"),
      ),
    );
  }

  get hasFailed(): boolean {
    return this.#result.dataset.outcome === "failed";
  }

  say(text: string): void {
    this.#result.dataset.outcome = "";
    setChildren(this.#result, [text]);
  }

  show({ passed, summary, fault, output }: TestResult): void {
    const outcome = passed === undefined ? "" : passed ? "passed" : "failed";
    const lines = output?.split("\n").map(visible).join("\n");
    this.#result.dataset.outcome = outcome;
    setChildren(this.#result, [
      outcome && h("strong", {}, `${sentence(outcome)} `),
      ...withCode(fault ? `${sentence(fault)} ` : ""),
      ...withCode(sentence(summary)),
      ...(lines ? [" Output ", h("code", {}, lines)] : [lines === "" && " Empty output."]),
    ]);
  }
}
