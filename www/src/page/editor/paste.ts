// Tells pasted text from typed text.
import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import { programTextOf } from "../../worker/program-text.js";
import type { Work } from "../../worker/protocol.js";
import { sideChange } from "./side-changes.js";

/**
 * An insertion of more characters than this counts as a paste, because a phone's keyboard reports pasting as typing.
 */
const LONGEST_TYPED = 8;

export function insertedLength({ changes }: Pick<Transaction, "changes">): number {
  let inserted = 0;
  changes.iterChangedRanges((_fromBefore, _toBefore, from, to) => {
    inserted += to - from;
  });
  return inserted;
}

export function isPaste(transaction: Transaction): boolean {
  const isOwnText = ["input.type", "input.drop"].some((event) => transaction.isUserEvent(event));
  return transaction.isUserEvent("input.paste") || (isOwnText && insertedLength(transaction) > LONGEST_TYPED);
}

/** Returns whether a transaction is a paste that leaves nothing of the earlier text but white space. */
export function isPasteOverAll(transaction: Transaction): boolean {
  if (!isPaste(transaction)) return false;
  const { doc, selection } = transaction.startState;
  const { from, to } = selection.main;
  return !(doc.sliceString(0, from) + doc.sliceString(to)).trim();
}

/**
 * Returns an extension that restores the language and its settings when a paste over all the text is undone, since such
 * a paste may switch the language.
 */
export function undoableSwitch(work: () => Work): Extension {
  return EditorState.transactionExtender.of((transaction) => {
    if (!isPasteOverAll(transaction)) return null;
    const { source, ...languageAndSettings } = programTextOf(work());
    return { effects: sideChange.of({ to: languageAndSettings }) };
  });
}
