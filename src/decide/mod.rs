//! Proofs that a machine never halts: a file for each technique, behind one interface.

mod cyclers;
mod decider;
mod pipeline;
mod reachability;
mod verdict;

pub use pipeline::{WARM_UP, prove};
pub use verdict::{Proof, Verdict};
