//! The deciders, in the order in which they are tried.

use super::{cyclers::Cyclers, decider::Decider, reachability::HaltUnreachable, verdict::Proof};
use crate::machine::Stepper;

/// Shorter runs end as the plain stepper ends them, with no verdict.
pub const WARM_UP: u64 = 4096;

/// A cycle comes first since it says more, and lets the accelerator skip whole periods.
const PIPELINE: [&dyn Decider; 2] = [&Cyclers, &HaltUnreachable];

/// Gives each decider its share of `budget`, until one has a verdict.
pub fn prove(stepper: &Stepper, budget: u64) -> Option<Proof> {
    let share = budget / PIPELINE.len() as u64;
    let verdict = PIPELINE.iter().find_map(|decider| decider.decide(stepper, share))?;
    Some(Proof { since: stepper.steps(), verdict })
}
