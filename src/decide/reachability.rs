//! Proves that a machine never halts because no state that it can reach has a halting or a missing
//! rule. This needs only the transition table.

use super::{
    decider::{Attempt, Decider, Fuel, Progress, Subject},
    verdict::Verdict,
};
use crate::{machine::Table, program::StateId};

pub struct HaltUnreachable;

impl Decider for HaltUnreachable {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        subject.line()?;
        fuel.pay(subject.stepper.table().actions.len())?;
        Some(Box::new(Start(subject.stepper.configuration().state())))
    }
}

struct Start(StateId);

impl Attempt for Start {
    fn advance(&mut self, table: &Table, _: &mut Fuel) -> Progress {
        if cannot_halt(table, self.0) {
            Progress::Proven(Verdict::NoHalt)
        } else {
            Progress::Failed
        }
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
