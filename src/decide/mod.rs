//! Proofs that a machine never halts: a file for each technique, behind one interface.

mod closed;
mod cyclers;
mod decider;
mod loops;
mod pipeline;
mod reachability;
mod schedule;
mod trail;
mod verdict;

pub use decider::Subject;
pub use pipeline::{WARM_UP, every_verdict, prove};
pub use schedule::Schedule;
pub use verdict::{Proof, Verdict};
