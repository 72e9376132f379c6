// Changes outside the text that belong to an edit of it, so that one undo takes back both.
import { invertedEffects } from "@codemirror/commands";
import { type Extension, StateEffect, type Transaction } from "@codemirror/state";
import type { Work } from "../../worker/protocol.js";

/** With `from`, a value changes only if it is still that, since the user may have typed another. */
export const carry = StateEffect.define<{ to: Partial<Work>; from?: Partial<Work> | undefined }>();

function carries({ effects }: Transaction) {
  return effects.flatMap((effect) => (effect.is(carry) ? [effect.value] : []));
}

export function undoableCarries(work: () => Work): Extension {
  const now = (change: Partial<Work>) => Object.fromEntries(Object.entries(work()).filter(([key]) => key in change));
  return invertedEffects.of((transaction) =>
    carries(transaction).map(({ to, from }) => carry.of({ to: now(to), from: from && to })),
  );
}

/** What the transactions change in `work`, besides its text. */
export function carried(transactions: readonly Transaction[], work: Work): Partial<Work> {
  const has = (values: Partial<Work>, key: string): boolean =>
    JSON.stringify(Reflect.get(values, key)) === JSON.stringify(Reflect.get(work, key));
  const changes = transactions
    .flatMap(carries)
    .flatMap(({ to, from }) => Object.entries(to).filter(([key]) => !has(to, key) && (!from || has(from, key))));
  return Object.fromEntries(changes);
}
