//! Rules over rules: loops whose rounds apply other rules. The lean edition does without them.

mod forms;
mod prover;
mod round;
mod schedule;

pub use schedule::Nester;
