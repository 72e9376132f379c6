//! What every technique of proof offers.

use super::verdict::Verdict;
use crate::machine::Stepper;

pub trait Decider {
    /// Tries to prove that the machine never halts from where it stands, in about `budget` work,
    /// counted in plain steps. It declines any kind of machine that its argument does not cover.
    fn decide(&self, stepper: &Stepper, budget: u64) -> Option<Verdict>;
}
