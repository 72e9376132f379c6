//! No reachable halt: a proof that needs no running at all.

use crate::{machine::Table, program::StateId};

/// Whether every state that `start` can lead to has, for every symbol, a rule that does not halt.
pub fn cannot_halt(table: &Table, start: StateId) -> bool {
    let mut reached = vec![false; table.actions.len() / table.width];
    let mut pending = vec![start];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut reached[state], true) {
            continue;
        }
        if table.row(state).iter().any(|action| action.guarded) {
            return false;
        }
        pending.extend(table.row(state).iter().map(|action| action.next as usize));
    }
    true
}
