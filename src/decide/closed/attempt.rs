//! Drives a proof by closed set: first a search builds the set, and then a checker verifies it.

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

/// A set that gives each member an index, in the order of insertion.
pub type Numbered<T> = IndexSet<T, FxBuildHasher>;

/// A set of configurations that is offered as proof that a machine never halts. The proof is split
/// into small numbered claims, so that checking it can be spread over several time slices.
pub trait ClosedSet {
    fn claims(&self) -> usize;
    /// Checks the claim with this number, and returns `None` if it is false.
    fn check(&self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()>;
    fn verdict(&self) -> Verdict;
}

/// A search that grows a set of configurations until all of the set's claims are true.
pub trait Search: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    /// Adds to the set whatever makes the claim with this number true. Returns `None` if the search
    /// fails, as it does when the set comes to include a halt.
    fn satisfy(&mut self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()>;
    /// Returns the number of entries in all of the search's tables, as a measure of its memory.
    fn size(&self) -> usize;
    fn set(&self) -> &impl ClosedSet;
}

/// A search for a closed set, whose result is checked before it counts as a proof.
pub struct Checked<S> {
    search: S,
    /// How many of the set's claims the search has made true.
    satisfied: usize,
    /// How many of the set's claims the checker has verified.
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

    /// Runs `search` until no step of the machine leads out of the configurations that it has found.
    /// Returns the finished search.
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
