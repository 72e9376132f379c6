import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import type { TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { h } from "../../views/dom.js";
import { isSameProgram, type ProgramText } from "../../worker/program-text.js";
import type { Problem } from "../../worker/protocol.js";
import type { Workspace } from "../workspace.js";
import { fixableAt, listProblems, type ProblemActions, rangeOf, toLint } from "./diagnostics.js";
import { reveal } from "./reveal.js";

/** Shows the program's errors and warnings, in the text and in a list, and applies their fixes. */
export class Problems {
  readonly element = h("ul", { class: "problems", "aria-label": "Problems", hidden: true });
  readonly #view: EditorView;
  readonly #workspace: Workspace;
  #problems: Problem[] = [];
  /** The program in which the problems were found. Their positions are not valid in any other text. */
  #text: ProgramText | undefined;

  constructor(view: EditorView, workspace: Workspace) {
    this.#view = view;
    this.#workspace = workspace;
  }

  /** Shows the problems in the list, and returns the editor transaction that underlines them in the text. */
  show(text: ProgramText, problems: Problem[]): TransactionSpec {
    [this.#text, this.#problems] = [text, problems];
    const actions: ProblemActions = {
      visit: (problem) => {
        reveal(this.#view, rangeOf(this.#view.state.doc, problem));
        this.#view.focus();
      },
      startIn: (start) => this.#workspace.change({ start }),
      fix: (problem) => this.#fix(text, problem),
    };
    listProblems(this.element, problems, actions);
    const { state } = this.#view;
    return setDiagnostics(
      state,
      problems.map((problem) => toLint(state.doc, problem, actions)),
    );
  }

  /** Applies the fix nearest to the cursor on its line, and returns whether there was one. */
  fixAtCursor(): boolean {
    const { doc, selection } = this.#view.state;
    const problem = fixableAt(doc, this.#problems, selection.main.head);
    if (problem) this.#fix(this.#text, problem);
    return problem !== undefined;
  }

  #fix(text: ProgramText | undefined, { changes, fix }: Problem): void {
    const [first] = changes;
    if (!first || !isSameProgram(text, this.#workspace.work)) return;
    this.#view.focus();
    this.#view.dispatch({
      changes,
      selection: { anchor: first.from + first.insert.trimEnd().length },
      effects: EditorView.announce.of(`Applied: ${fix?.title}`),
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }
}
