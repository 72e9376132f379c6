//! Rules over rules: loops whose rounds apply other rules. The lean edition does without them.
//!
//! A round is proven as a linear map of the lengths, such as x → 3x + 7, and squaring the map takes
//! thousands of rounds at once.

mod forms;
mod iteration;
mod prover;
mod schedule;

pub use schedule::NestedLoopSearch;
