//! Proofs that a machine never halts.

pub mod cyclers;
pub mod reachability;
mod verdict;

pub use verdict::Verdict;
