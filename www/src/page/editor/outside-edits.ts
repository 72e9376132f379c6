// Brings edits that were made in the table or on the diagram into the editor, whose history then undoes them.
import { invertedEffects, isolateHistory, redo, undo, undoDepth } from "@codemirror/commands";
import { ChangeSet, type Extension, type StateCommand, StateEffect, StateField } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Language } from "../../api/types.js";
import type { Drafts } from "../../worker/machine-edits.js";
import type { Range, Work } from "../../worker/protocol.js";
import { Marks } from "./marks.js";
import { scrollEditorTo } from "./reveal.js";
import { sideChange } from "./side-changes.js";

/** The `userEvent` of the editor's transactions for these edits. */
export const OUTSIDE_EDIT = "outside";

const FLASH_MILLISECONDS = 2000;
/** An edit such as a rename can change thousands of places, of which only these many are marked. */
const MOST_MARKS = 2000;

/** Drafts count only in the language in which they were added, since another may not allow their names. */
type DraftsInLanguage = Partial<Record<Language, Drafts>>;

const setDrafts = StateEffect.define<DraftsInLanguage>();
const draftsField = StateField.define<DraftsInLanguage>({
  create: () => ({}),
  update: (drafts, { effects }) => effects.find((effect) => effect.is(setDrafts))?.value ?? drafts,
});
const changedText = new Marks({ class: "changed" }, "clear");

export interface OutsideEdit {
  /** The changes to the text. Each step's ranges are in the text that the step before it leaves. */
  steps: [Range, string][][];
  /** The new values of the document's other fields. */
  fields: Partial<Work>;
  drafts: Drafts;
}

export class OutsideEdits {
  /** This is called when the drafts change and the text does not. */
  onDraftsChanged = (): void => {};
  readonly #view: EditorView;
  #flashTimer = 0;
  /** For each step of the history, by its depth, whether it is one of these edits and was not typed. */
  readonly #isOutside: boolean[] = [];

  constructor(view: EditorView) {
    this.#view = view;
  }

  extension(): Extension {
    return [
      draftsField,
      changedText.field,
      invertedEffects.of(({ effects, startState }) =>
        effects.some((effect) => effect.is(setDrafts)) ? [setDrafts.of(startState.field(draftsField))] : [],
      ),
      EditorView.updateListener.of(({ state, startState, docChanged, transactions }) => {
        const has = (event: string): boolean => transactions.some((transaction) => transaction.isUserEvent(event));
        if (undoDepth(state) > undoDepth(startState) && !has("redo"))
          this.#isOutside[undoDepth(state)] = has(OUTSIDE_EDIT);
        if (!docChanged && state.field(draftsField) !== startState.field(draftsField)) this.onDraftsChanged();
      }),
    ];
  }

  draftsIn(language: Language): Drafts {
    return this.#view.state.field(draftsField, false)?.[language] ?? { states: [], symbols: [] };
  }

  /** How many steps the editor's history can undo. */
  get depth(): number {
    return undoDepth(this.#view.state);
  }

  /** Whether the history's step at `depth` was made in the table or on the diagram. */
  isOutsideEdit(depth: number): boolean {
    return this.#isOutside[depth] === true;
  }

  /** Applies an edit of `work` as one step of the history. An edit that changes nothing leaves no step. */
  apply(work: Work, { steps, fields, drafts }: OutsideEdit): void {
    let changes = ChangeSet.empty(this.#view.state.doc.length);
    let lastStep = changes;
    for (const step of steps.filter(({ length }) => length > 0)) {
      const specs = step.map(([[from, to], insert]) => ({ from, to, insert }));
      lastStep = ChangeSet.of(specs, changes.newLength);
      changes = changes.compose(lastStep);
    }
    const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
    const changed = Object.entries(fields).filter(([key, value]) => differs(value, work[key as keyof Work]));
    const effects: StateEffect<unknown>[] = [];
    if (changed.length > 0) effects.push(sideChange.of({ to: Object.fromEntries(changed), from: work }));
    if (differs(drafts, this.draftsIn(work.language))) effects.push(setDrafts.of({ [work.language]: drafts }));
    this.#view.dispatch({ changes, effects, userEvent: OUTSIDE_EDIT, annotations: isolateHistory.of("full") });
    // The earlier steps only declare the names that the last one needs.
    this.#flash(rangesOf(changes), rangesOf(lastStep)[0]);
  }

  /** Undoes a step of the editor's history, and returns whether there was one. */
  undo(): boolean {
    return this.#travel(undo);
  }

  redo(): boolean {
    return this.#travel(redo);
  }

  #travel(command: StateCommand): boolean {
    return command({
      state: this.#view.state,
      dispatch: (transaction) => {
        this.#view.dispatch(transaction);
        const ranges = rangesOf(transaction.changes);
        this.#flash(ranges, ranges.at(-1));
        // This cancels the history's scrolling to the cursor, which on a phone would move the whole page.
        this.#view.dispatch({ effects: this.#view.scrollSnapshot() });
      },
    });
  }

  #flash(ranges: Range[], shown: Range | undefined): void {
    if (!shown) return;
    changedText.set(this.#view, ranges.slice(0, MOST_MARKS));
    scrollEditorTo(this.#view, shown[1]);
    clearTimeout(this.#flashTimer);
    this.#flashTimer = setTimeout(() => changedText.set(this.#view, []), FLASH_MILLISECONDS);
  }
}

/** Returns the places in the new text of what the changes inserted, without the white space around it. */
function rangesOf(changes: ChangeSet): Range[] {
  const ranges: Range[] = [];
  changes.iterChanges((_fromBefore, _toBefore, from, to, inserted) => {
    const text = inserted.toString();
    const start = to - text.trimStart().length;
    ranges.push([start, Math.max(start, from + text.trimEnd().length)]);
  });
  return ranges;
}
