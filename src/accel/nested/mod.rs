//! The nested-loop prover finds an outer loop whose body applies proven rules, and skips many
//! iterations of that loop at once.
//!
//! # Technique
//!
//! A rule from `accel/prover.rs` skips an inner loop, in which each run of equal blocks changes by
//! a constant. An outer loop changes a run by an amount that depends on other runs, or multiplies
//! its length. `prover.rs` simulates one iteration with a variable for each length, and obtains a
//! linear map of the lengths, a quadratic polynomial for the steps, and linear conditions under
//! which both are right. `iteration.rs` composes the map with itself to get 2, 4, 8 and more
//! iterations, as in exponentiation by squaring. `schedule.rs` decides when to try.
//!
//! # Example
//!
//! A machine multiplies in unary: on the tape `a^x b^y c^z` it erases an `a`, and then appends one
//! `c` for each `b`. Copying one `b` is the inner loop, so a rule copies all of them at once. That
//! still leaves one outer iteration for each `a`. Tracing one such iteration gives the first of
//! these maps, and squaring gives the others:
//!
//! ```text
//! 1 iteration     (x, y, z) → (x − 1, y, z + y)
//! 2 iterations    (x, y, z) → (x − 2, y, z + 2y)
//! 4 iterations    (x, y, z) → (x − 4, y, z + 4y)
//! ```
//!
//! The maps hold while the run of `a` is not used up. Some twenty squarings cover a million
//! iterations, so `a^1000000 b^1000` soon becomes `b^1000 c^1000000000`.
//!
//! # Limits
//!
//! Loops nest only two deep, because a proven outer loop is not used in further proofs. Every
//! iteration must take the same path. A Collatz-like machine, whose path depends on a remainder
//! that keeps changing, is therefore run one outer iteration at a time.

mod forms;
mod iteration;
mod prover;
mod schedule;

pub use schedule::NestedLoopSearch;
