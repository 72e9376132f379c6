// Telling a paste from typing.
import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import { programTextOf } from "../../worker/program-text.js";
import type { Work } from "../../worker/protocol.js";
import { carry } from "./carry.js";

/** A phone's keyboard pastes as if it typed, so more than this at once counts too. */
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

/** Whether nothing is left of the text that was there. */
export function isWholePaste(transaction: Transaction): boolean {
  if (!isPaste(transaction)) return false;
  const { doc, selection } = transaction.startState;
  const { from, to } = selection.main;
  return !(doc.sliceString(0, from) + doc.sliceString(to)).trim();
}

/** Such a paste may switch the language, so undoing it brings back the language and settings too. */
export function undoableSwitch(work: () => Work): Extension {
  return EditorState.transactionExtender.of((transaction) => {
    if (!isWholePaste(transaction)) return null;
    const { source, ...languageAndSettings } = programTextOf(work());
    return { effects: carry.of({ to: languageAndSettings }) };
  });
}
