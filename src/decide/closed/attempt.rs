//! A search for a closed set, and then its check.

use std::panic::{RefUnwindSafe, UnwindSafe};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{
    decide::{
        decider::{Attempt, Fuel, Progress},
        verdict::Verdict,
    },
    limits,
    machine::Table,
};

/// A set that numbers its members as they come.
pub type Numbered<T> = IndexSet<T, FxBuildHasher>;

/// It makes a number of small claims, which together say that the machine never halts.
pub trait ClosedSet {
    fn claims(&self) -> usize;
    /// `None` if the claim does not hold.
    fn check(&self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()>;
    fn verdict(&self) -> Verdict;
}

pub trait Search: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    /// Adds what the set needs for one more claim. `None` if it takes in a halt.
    fn satisfy(&mut self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()>;
    /// The entries in all its tables.
    fn size(&self) -> usize;
    fn set(&self) -> &impl ClosedSet;
}

pub struct Checked<S> {
    search: S,
    /// How many claims the search has met, and how many of those have been checked.
    satisfied: usize,
    checked: usize,
}

impl<S: Search> Checked<S> {
    pub fn new(search: S) -> Self {
        Self { search, satisfied: 0, checked: 0 }
    }
}

impl<S: Search> Attempt for Checked<S> {
    fn advance(&mut self, table: &Table, fuel: &mut Fuel) -> Progress {
        let search = &mut self.search;
        while fuel.remains() {
            let claims = search.set().claims();
            if self.satisfied < claims {
                if search.satisfy(self.satisfied, table, fuel).is_none()
                    || search.size() > limits::PROOF_ENTRIES
                {
                    return Progress::Failed;
                }
                self.satisfied += 1;
            } else if self.checked < claims {
                let holds = search.set().check(self.checked, table, fuel).is_some();
                debug_assert!(holds, "the search gave a set that is not closed");
                if !holds {
                    return Progress::Failed;
                }
                self.checked += 1;
            } else {
                return Progress::Proven(search.set().verdict());
            }
        }
        Progress::Unfinished
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::{
        lang::{Language, parse},
        machine::{Compiled, Stepper},
    };

    pub fn stepper(source: &str, input: &str) -> Stepper {
        let parsed = parse(source, &Language::Bbchallenge.into());
        let tape = parsed.initial_tape(Some(input)).unwrap();
        Stepper::new(Compiled::new(&parsed.program, &tape, &[]).unwrap().into())
    }

    /// The search, once it has found its set.
    pub fn finished<S: Search>(stepper: &Stepper, search: S) -> S {
        let mut attempt = Checked::new(search);
        assert!(matches!(
            attempt.advance(stepper.table(), &mut Fuel::new(1 << 24)),
            Progress::Proven(_)
        ));
        attempt.search
    }

    pub fn is_confirmed(set: &impl ClosedSet, stepper: &Stepper) -> bool {
        (0..set.claims())
            .all(|claim| set.check(claim, stepper.table(), &mut Fuel::new(0)).is_some())
    }
}
