//! Drives a machine that has choice: finds a branch, for the stepper to follow.

mod branch;
mod breadth_first;
mod graph;
mod interner;
mod longest;
mod navigator;
mod optional;
mod space;

pub use branch::Outcome;
pub use navigator::Navigator;
