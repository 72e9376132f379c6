// Attaches changes outside the program's text to an edit of the text, so that one undo reverts both. For example,
// renaming a symbol also changes the input and the tests.
import { invertedEffects } from "@codemirror/commands";
import { type Extension, StateEffect, type Transaction } from "@codemirror/state";
import type { Work } from "../../worker/protocol.js";

/**
 * An editor effect that sets fields outside the program's text to the values in `to`. If `from` is given, a field
 * changes only if it still has its value in `from`, because the user may have edited it since.
 */
export const sideChange = StateEffect.define<{ to: Partial<Work>; from?: Partial<Work> | undefined }>();

function sideChangesIn({ effects }: Transaction) {
  return effects.flatMap((effect) => (effect.is(sideChange) ? [effect.value] : []));
}

export function undoableSideChanges(work: () => Work): Extension {
  const now = (change: Partial<Work>) => Object.fromEntries(Object.entries(work()).filter(([key]) => key in change));
  return invertedEffects.of((transaction) =>
    sideChangesIn(transaction).map(({ to, from }) => sideChange.of({ to: now(to), from: from && to })),
  );
}

/**
 * Returns the fields of `work`, other than the program's text, that these transactions change, with their new values.
 */
export function sideChangesToApply(transactions: readonly Transaction[], work: Work): Partial<Work> {
  const has = (values: Partial<Work>, key: string): boolean =>
    JSON.stringify(Reflect.get(values, key)) === JSON.stringify(Reflect.get(work, key));
  const changes = transactions
    .flatMap(sideChangesIn)
    .flatMap(({ to, from }) => Object.entries(to).filter(([key]) => !has(to, key) && (!from || has(from, key))));
  return Object.fromEntries(changes);
}
