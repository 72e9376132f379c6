//! How to run a program.

use crate::count::Count;

/// How to run a program. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The first tape, as the language reads it. `None` keeps the program's own.
    pub input: Option<String>,
    /// The run stops with [`StepLimit`](crate::Status::StepLimit) after this many steps.
    /// `None` is no limit.
    pub max_steps: Option<Count>,
    /// Fire every rule one by one: no acceleration, and no proofs of non-halting.
    pub plain: bool,
    /// Go on after a proof that it never halts, instead of stopping with
    /// [`NonHalting`](crate::Status::NonHalting).
    pub keep_going: bool,
    /// Leave the [`output`](crate::RunResult::output) out, which saves printing a long tape.
    pub no_output: bool,
}
