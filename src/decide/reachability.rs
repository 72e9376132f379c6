//! No reachable halt: a proof that needs no running at all.

use super::{decider::Decider, verdict::Verdict};
use crate::{
    machine::{Stepper, Table},
    program::StateId,
};

pub struct HaltUnreachable;

impl Decider for HaltUnreachable {
    fn decide(&self, stepper: &Stepper, _: u64) -> Option<Verdict> {
        stepper.classic_line()?;
        cannot_halt(stepper.table(), stepper.configuration().state()).then_some(Verdict::NoHalt)
    }
}

/// Whether every state that `start` can lead to has, for every symbol, a rule that does not halt.
fn cannot_halt(table: &Table, start: StateId) -> bool {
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
