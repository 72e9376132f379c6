//! Runs a machine faster than step by step.

mod accelerator;
mod block;
mod counter;
mod dense;
mod nested;
mod optional;
mod prover;
mod rule;
mod runs;
mod simulator;

pub use accelerator::Accelerator;
