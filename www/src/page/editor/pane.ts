import { defaultKeymap, history, historyKeymap, redo, toggleComment, undo } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  highlightTrailingWhitespace,
  keymap,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { coalesce } from "../../client/coalesce.js";
import { type Connection, ignoreUnanswered } from "../../client/connection.js";
import type { RemoteMachine } from "../../client/remote-machine.js";
import { h, setText } from "../../views/dom.js";
import { LANGUAGES } from "../../views/languages.js";
import { changesProgram, isSameProgram, type ProgramText, programTextOf } from "../../worker/program-text.js";
import type { Frame, Range } from "../../worker/protocol.js";
import type { Opening, Workspace } from "../workspace.js";
import { Bar } from "./bar.js";
import { breakpointGutter, breakpointLines, setBreakpointLines } from "./breakpoints.js";
import { type Commands, commandKeymap, commandMenu, IS_MAC } from "./commands.js";
import { completion } from "./completion.js";
import { rangeOf } from "./diagnostics.js";
import { explanation } from "./explanation.js";
import { EDITING } from "./facts.js";
import { finding } from "./find.js";
import { Fold } from "./fold.js";
import { LanguageOffer } from "./language-offer.js";
import { Marks } from "./marks.js";
import { Names } from "./names.js";
import { lightRule, nextRule } from "./next-rule.js";
import { OUTSIDE_EDIT, OutsideEdits } from "./outside-edits.js";
import { insertedLength, isPaste, isPasteOverAll, undoableSwitch } from "./paste.js";
import { Problems } from "./problems.js";
import { punctuation } from "./punctuation.js";
import { reveal, scrollEditorTo } from "./reveal.js";
import { sideChangesToApply, undoableSideChanges } from "./side-changes.js";
import { theme } from "./theme.js";
import { highlighting, setTokens } from "./tokens.js";
import { editorToolbar } from "./toolbar.js";
import { typing } from "./typing.js";

/**
 * How long the editor waits before it runs the slower checks on a long text. A text that was just
 * opened waits longer, so that the checks do not delay its first run.
 */
const PAUSE_MILLISECONDS = { edited: 300, opened: 1500 };

const shownPart = new Marks({ class: "use" }, "clear");
const unfiredRules = new Marks({ class: "unfired", attributes: { title: "No test fired this rule" } }, "clear");

/** The pane that holds the program editor, with its toolbar and banners above and the list of problems below. */
export class EditorPane {
  readonly element: HTMLElement;
  readonly outsideEdits: OutsideEdits;
  readonly fold: Fold;
  readonly #workspace: Workspace;
  readonly #connection: Connection;
  readonly #view: EditorView;
  readonly #offer: LanguageOffer;
  readonly #note = h("p", { class: "note", hidden: true });
  readonly #problems: Problems;
  readonly #placeholderText = h("span");
  readonly #findPanel = h("div");
  readonly #bar: Bar;
  readonly #names: Names;
  readonly #commands: Commands = {
    Undo: () => undo(this.#view),
    Redo: () => redo(this.#view),
    "Find and replace": () => openSearchPanel(this.#view),
    "Toggle comment": () => this.#toggleComment(),
    "Go to definition": () => this.#names.goToDefinition(),
    "Show uses": () => this.#names.showUses(),
    "Rename…": () => this.#names.rename(),
    "Apply the fix": () => this.#fixAtCursor(),
  };
  #analysed = Promise.resolve();
  #pause = 0;
  #isEditFromOutside = false;
  #origin: keyof typeof PAUSE_MILLISECONDS = "opened";

  constructor(workspace: Workspace, connection: Connection, machine: RemoteMachine, convert: () => void) {
    this.#workspace = workspace;
    this.#connection = connection;
    this.#offer = new LanguageOffer(workspace, connection, convert);
    const host = h("div", { class: "editor" });
    // Inside a shadow root, CodeMirror uses an adopted style sheet instead of a <style> tag. That lets the page's
    // Content-Security-Policy forbid inline styles.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ root, parent: root });
    this.outsideEdits = new OutsideEdits(this.#view);
    this.#problems = new Problems(this.#view, workspace);
    this.fold = new Fold(host, workspace);
    // A click on a problem leads into the text, so the text is unfolded first.
    this.#problems.element.addEventListener("click", () => this.fold.set(false), { capture: true });
    this.#bar = new Bar(this.#view);
    this.#names = new Names(this.#view, this.#bar, workspace, connection);
    this.element = h(
      "section",
      { class: "card writing", "aria-label": "Editor" },
      editorToolbar(
        workspace,
        this.fold.button,
        commandMenu(this.#commands, () => this.focus()),
      ),
      this.#note,
      this.#offer.element,
      this.#findPanel,
      this.#bar.element,
      host,
      this.#problems.element,
    );
    workspace.observe({
      opened: (opening) => this.#open(opening),
      changed: (change) => {
        // The breakpoints differ from the editor's if they were set in another tab.
        if (change.breakpoints && String(change.breakpoints) !== String(breakpointLines(this.#view.state)))
          setBreakpointLines(this.#view, change.breakpoints);
        if (!changesProgram(change)) return;
        this.#origin = "edited";
        // The view in which the user made the edit asks the worker first, so that it does not wait for the analysis.
        this.#analysed = this.#isEditFromOutside ? Promise.resolve().then(this.#analyse) : this.#analyse();
      },
    });
    machine.addWatcher({
      outdated: () => lightRule(this.#view, undefined, false),
      loaded: () => lightRule(this.#view, undefined, false),
      show: (frame) => this.#show(frame),
      trouble: () => this.#analyse(),
    });
  }

  focus(): void {
    this.fold.set(false);
    this.#view.focus();
  }

  markUnfired(rules: Range[]): void {
    unfiredRules.set(this.#view, rules);
  }

  addAboveText(element: HTMLElement): void {
    this.#offer.element.after(element);
  }

  askLanguage(): void {
    this.#offer.whenUnclear();
  }

  select(range: Range): void {
    this.fold.set(false);
    // The pane is scrolled into view first, because CodeMirror's own scrolling could leave it under the tape that is
    // pinned to the top on a phone.
    this.element.scrollIntoView({ block: "nearest" });
    reveal(this.#view, range);
    this.#view.focus();
  }

  /** Outlines a range and scrolls the editor to it, but neither takes the focus nor scrolls the page. */
  show(range: Range): void {
    if (this.fold.isFolded || range[1] > this.#view.state.doc.length) return;
    shownPart.set(this.#view, [range]);
    if (range[1] > 0) scrollEditorTo(this.#view, range[0]);
  }

  #toggleComment(): void {
    const { language } = this.#workspace.work;
    if (EDITING[language].comment) toggleComment(this.#view);
    else this.#bar.say(`There are no comments in ${LANGUAGES[language].name}`);
  }

  async #fixAtCursor(): Promise<void> {
    await this.#analysed;
    if (!this.#problems.fixAtCursor()) this.#bar.say("No problem on this line has a fix");
  }

  #followClick(event: MouseEvent): boolean {
    if (event.button !== 0 || !(IS_MAC ? event.metaKey : event.ctrlKey)) return false;
    const { pos, assoc } = this.#view.posAndSideAtCoords(event, false);
    this.select([pos, pos]);
    // The offset is that of the clicked character rather than the nearest gap, which matters where two names touch.
    this.#names.goToDefinition(assoc < 0 ? Math.max(pos - 1, 0) : pos);
    return true;
  }

  #open({ work, note, followsPreview }: Opening): void {
    if (followsPreview && work.source === this.#view.state.doc.toString()) {
      // Keeping the editor's state keeps the cursor, the scroll position and the undo history.
      setBreakpointLines(this.#view, work.breakpoints);
    } else {
      this.#view.setState(EditorState.create({ doc: work.source, extensions: this.#extensions() }));
      this.#view.scrollDOM.scrollTo(0, 0);
    }
    setText(this.#note, note ?? "");
    this.#note.hidden = !note;
    this.#origin = "opened";
    this.#analysed = this.#analyse();
  }

  #extensions(): Extension {
    const language = () => EDITING[this.#workspace.work.language];
    return [
      theme,
      highlighting,
      nextRule.field,
      unfiredRules.field,
      shownPart.field,
      EditorView.domEventHandlers({ focus: (_, view) => shownPart.set(view, []) }),
      // No step is ever dropped, because the page's undo orders its own steps by the depth of this history.
      history({ minDepth: Number.POSITIVE_INFINITY }),
      this.outsideEdits.extension(),
      highlightSpecialChars(),
      highlightTrailingWhitespace(),
      breakpointGutter(this.#workspace.work.breakpoints),
      completion(
        () => language().keywords,
        () => this.#analysed,
      ),
      explanation((offset) => this.#connection.call("explain", this.#workspace.work, offset).catch(ignoreUnanswered)),
      placeholder(() => this.#placeholderText),
      this.#bar.extension(),
      finding(this.#findPanel),
      punctuation(language),
      undoableSideChanges(() => this.#workspace.work),
      undoableSwitch(() => this.#workspace.work),
      commandKeymap(this.#commands),
      EditorView.domEventHandlers({ mousedown: (event) => this.#followClick(event) }),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      typing(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.#edited(update)),
    ];
  }

  #edited(update: ViewUpdate): void {
    const { state, docChanged, transactions, startState } = update;
    const change = sideChangesToApply(transactions, this.#workspace.work);
    if (docChanged) change.source = state.doc.toString();
    this.#isEditFromOutside = transactions.some((transaction) => transaction.isUserEvent(OUTSIDE_EDIT));
    if (Object.keys(change).length > 0) this.#workspace.change(change);
    const breakpoints = breakpointLines(state);
    const known = [breakpointLines(startState), this.#workspace.work.breakpoints];
    if (known.every((lines) => String(lines) !== String(breakpoints))) this.#workspace.change({ breakpoints });
    // An example's note is hidden when an edit replaces most of the text, since the note no longer describes it.
    if (docChanged && state.doc.length - insertedLength(update) < startState.doc.length / 2) this.#note.hidden = true;
    if (transactions.some(isPaste)) this.#offer.afterPaste(transactions.some(isPasteOverAll));
  }

  readonly #analyse = coalesce(async () => {
    const { work } = this.#workspace;
    const { sample } = EDITING[work.language];
    setText(
      this.#placeholderText,
      `Type a program, paste one, or drop a file.\nA whole one looks like this:\n\n${sample}`,
    );
    const { diagnostics, tokens, isPartial } = await this.#connection.call("analyse", programTextOf(work));
    if (!isSameProgram(work, this.#workspace.work)) return;
    // An empty editor shows no errors, because the user has not typed anything yet.
    const shown = work.source ? diagnostics : [];
    this.#view.dispatch({ effects: setTokens.of(tokens) }, this.#problems.show(work, shown));
    const hasErrors = shown.some(({ severity }) => severity === "error");
    // These checks parse the text many times. For a long text they wait for a pause in the typing, so that they do not
    // delay the next key.
    const runSlowChecks = (): void => {
      if (!isSameProgram(work, this.#workspace.work)) return;
      if (isPartial) this.#review(work);
      if (hasErrors) this.#offer.afterErrors();
    };
    clearTimeout(this.#pause);
    this.#pause = setTimeout(runSlowChecks, isPartial ? PAUSE_MILLISECONDS[this.#origin] : 0);
  });

  async #review(text: ProgramText): Promise<void> {
    const problems = await this.#connection.call("review", programTextOf(text)).catch(ignoreUnanswered);
    if (problems && isSameProgram(text, this.#workspace.work)) this.#view.dispatch(this.#problems.show(text, problems));
  }

  /**
   * Highlights the next rule, or the place of an error. It does not scroll at step 0, because every edit resets the run
   * to that step.
   */
  #show({ rule, error, steps, activity }: Frame): void {
    const range = error ? rangeOf(this.#view.state.doc, error) : rule?.range;
    lightRule(this.#view, activity === "finishing" || activity === "seeking" ? undefined : range, steps > 0n);
  }
}
