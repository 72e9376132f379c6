//! Proves that a machine never halts. Each technique is a decider in a file of its own, and
//! `pipeline.rs` lists them.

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
