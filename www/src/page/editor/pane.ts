import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import EDITING from "../../../pkg/editing.json";
import type { Language } from "../../api/types.js";
import { coalesce } from "../../client/coalesce.js";
import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { h, setText } from "../../views/dom.js";
import { changesProgram } from "../../worker/program-text.js";
import type { Frame, Range } from "../../worker/protocol.js";
import type { Opening, Workspace } from "../workspace.js";
import { breakpointGutter, breakpointLines } from "./breakpoints.js";
import { completion } from "./completion.js";
import { listProblems, rangeOf, toLint } from "./diagnostics.js";
import { explanation } from "./explanation.js";
import { LanguageOffer } from "./language-offer.js";
import { lightRule, nextRule } from "./next-rule.js";
import { theme } from "./theme.js";
import { highlighting, setTokens } from "./tokens.js";
import { editorToolbar } from "./toolbar.js";
import { typing } from "./typing.js";
import { markUnfired, unfiredRules } from "./unfired-rules.js";

/** The editor, with what stands above and below it. */
export class EditorPane {
  readonly element: HTMLElement;
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #view: EditorView;
  readonly #offer: LanguageOffer;
  readonly #note = h("p", { class: "note", hidden: true });
  readonly #problems = h("ul", { class: "problems", "aria-label": "Problems", hidden: true });
  readonly #invitation = h("span");
  #analysed = Promise.resolve();

  constructor(workspace: Workspace, connection: Connection, machine: RemoteMachine, convert: (to: Language) => void) {
    this.#workspace = workspace;
    this.#connection = connection;
    this.#offer = new LanguageOffer(workspace, connection, convert);
    const host = h("div", { class: "editor" });
    // In a shadow root CodeMirror adopts its style sheet, so the page's policy can forbid inline ones.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ root, parent: root });
    this.element = h(
      "section",
      { class: "card writing", "aria-label": "Editor" },
      editorToolbar(workspace),
      this.#note,
      this.#offer.element,
      host,
      this.#problems,
    );
    workspace.observe({
      opened: (opening) => this.#open(opening),
      changed: (change) => {
        if (changesProgram(change)) this.#analysed = this.#analyse();
      },
    });
    machine.addWatcher({
      loaded: () => lightRule(this.#view, undefined, false),
      show: (frame) => this.#show(frame),
      trouble: () => this.#analyse(),
    });
  }

  focus(): void {
    this.#view.focus();
  }

  markUnfired(rules: Range[]): void {
    markUnfired(this.#view, rules);
  }

  askLanguage(): void {
    this.#offer.whenUnclear();
  }

  select([anchor, head]: Range): void {
    if (head > this.#view.state.doc.length) return;
    this.#view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 60 }),
    });
    this.#view.focus();
  }

  #open({ work, note }: Opening): void {
    this.#view.setState(EditorState.create({ doc: work.source, extensions: this.#extensions() }));
    this.#view.scrollDOM.scrollTo(0, 0);
    setText(this.#note, note ?? "");
    this.#note.hidden = !note;
    this.#analysed = this.#analyse();
  }

  #extensions(): Extension {
    const language = () => EDITING[this.#workspace.work.language];
    return [
      theme,
      highlighting,
      nextRule,
      unfiredRules,
      history(),
      highlightSpecialChars(),
      breakpointGutter(this.#workspace.work.breakpoints),
      completion(
        () => language().keywords,
        () => this.#analysed,
      ),
      explanation((offset) => this.#connection.call("explain", this.#workspace.work, offset).catch(ignoreUnanswered)),
      placeholder(() => this.#invitation),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      typing(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.#edited(update)),
    ];
  }

  #edited({ state, docChanged, transactions, changes, startState }: ViewUpdate): void {
    if (docChanged) this.#workspace.change({ source: state.doc.toString() });
    const breakpoints = breakpointLines(state);
    if (String(breakpoints) !== String(breakpointLines(startState))) this.#workspace.change({ breakpoints });
    let inserted = 0;
    changes.iterChangedRanges((_fromBefore, _toBefore, from, to) => {
      inserted += to - from;
    });
    // An example's note is no longer true of a text that has mostly been replaced.
    if (docChanged && state.doc.length - inserted < startState.doc.length / 2) this.#note.hidden = true;
    // A phone's keyboard pastes as if it typed.
    if (inserted > 8 || transactions.some((transaction) => transaction.isUserEvent("input.paste")))
      this.#offer.afterPaste();
  }

  readonly #analyse = coalesce(async () => {
    const { doc } = this.#view.state;
    const { sample } = EDITING[this.#workspace.work.language];
    setText(this.#invitation, `Type a program, paste one, or drop a file.\nA whole one looks like this:\n\n${sample}`);
    const { diagnostics, tokens } = await this.#connection.call("analyse", this.#workspace.work);
    if (doc !== this.#view.state.doc) return;
    // An empty editor is no mistake yet.
    const shown = doc.length > 0 ? diagnostics : [];
    this.#view.dispatch(
      { effects: setTokens.of(tokens) },
      setDiagnostics(
        this.#view.state,
        shown.map((diagnostic) => toLint(doc, diagnostic)),
      ),
    );
    if (shown.some(({ severity }) => severity === "error")) this.#offer.afterErrors();
    listProblems(this.#problems, shown, {
      visit: (diagnostic) => this.select(rangeOf(this.#view.state.doc, diagnostic)),
      startIn: (start) => this.#workspace.change({ start }),
    });
  });

  /** At step 0 it leaves the scroll alone, since every edit leads there. */
  #show({ rule, error, steps, activity }: Frame): void {
    const range = error ? rangeOf(this.#view.state.doc, error) : rule?.range;
    lightRule(this.#view, activity === "racing" || activity === "seeking" ? undefined : range, steps > 0n);
  }
}
