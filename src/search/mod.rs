//! Runs a nondeterministic machine, by searching for one branch that the stepper then plays like
//! any other run.
//!
//! # Technique
//!
//! The search is breadth first, so the accepting branch that it finds is a shortest one
//! (`breadth_first.rs`). It never visits a configuration twice. To make that cheap, each tape is
//! held as two stacks that meet at the head, and equal stacks share one number. A configuration is
//! then a few integers, however long its tapes are (`space.rs`, `interner.rs`).
//!
//! If the search runs out of configurations and none accepts, either every branch dies or some
//! branch loops for ever. A depth-first walk over the graph of configurations tells which, and
//! finds the longest branch or a loop (`graph.rs`, `longest.rs`). `navigator.rs` plays the branch
//! that was found, and searches again if the user takes a different rule at a fork.
//!
//! # Example
//!
//! Take a machine that never changes its tape or moves, and has the rules 0 → 2, 0 → 1, 1 → 2 and 2
//! → 3. State 3 has no rule and does not accept.
//!
//! ```text
//! depth 0:  state 0
//! depth 1:  states 2 and 1
//! depth 2:  state 3           1 → 2 leads to a configuration that is already known
//! ```
//!
//! Nothing is left to visit, and nothing has accepted. The depth-first walk finds no loop, so the
//! input is rejected. The run plays the longest branch, 0 → 1 → 2 → 3, and halts after 3 steps.
//! With the rule 2 → 0 as well, the walk would return to state 0, and the machine would be reported
//! as never halting.
//!
//! # Limits
//!
//! The search stops as undecided when it has used `limits::SEARCH_BYTES`, which is about two
//! million configurations of one tape. It uses neither the accelerator nor the deciders, so a
//! branch that keeps writing on new cells ends only at that limit or at the step limit.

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
