//! The deciders, in the order in which they are tried.

use super::{
    cyclers::Cyclers,
    decider::{Decider, Fuel, Progress, Subject},
    reachability::HaltUnreachable,
    verdict::{Proof, Verdict},
};
use crate::machine::Stepper;

/// Shorter runs end as the plain stepper ends them, with no verdict.
pub const WARM_UP: u64 = 4096;

/// Cheapest first.
pub const PIPELINE: &[&dyn Decider] = &[
    &Cyclers,
    &HaltUnreachable,
];

/// Those that the accelerator tries before it chooses a method, and all that the lean edition has.
/// A cycle comes first since it says more, and lets the accelerator skip whole periods.
const QUICK: [&dyn Decider; 2] = [&Cyclers, &HaltUnreachable];

/// Tries the quick deciders, for about `budget` work.
pub fn prove(stepper: &Stepper, budget: u64) -> Option<Proof> {
    let verdict =
        QUICK.iter().find_map(|&decider| decide(decider, Subject::new(stepper), budget))?;
    Some(Proof { since: stepper.steps(), verdict })
}

/// What each decider says, given `budget` work.
pub fn every_verdict(subject: Subject, budget: u64) -> impl Iterator<Item = Option<Verdict>> {
    PIPELINE.iter().map(move |&decider| decide(decider, subject, budget))
}

/// All in one go, however long the tape is.
fn decide(decider: &dyn Decider, subject: Subject, budget: u64) -> Option<Verdict> {
    match decider
        .begin(subject, &mut Fuel::new(u64::MAX))?
        .advance(subject.stepper.table(), &mut Fuel::new(budget))
    {
        Progress::Proven(verdict) | Progress::Doomed(verdict) => Some(verdict),
        Progress::Failed | Progress::Unfinished => None,
    }
}
