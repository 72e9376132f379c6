//! The options for running a program.

use crate::count::Count;

/// The options for running a program. Start from the default, and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The run's input, written as the program's language expects. `None` keeps the program's own
    /// tape.
    pub input: Option<String>,
    /// The run stops with [`StepLimit`](crate::Status::StepLimit) after this many steps.
    /// `None` is no limit.
    pub max_steps: Option<Count>,
    /// Whether to fire every rule one by one, with no acceleration and no proofs of non-halting.
    pub plain: bool,
    /// Whether to go on after the machine is proven never to halt, instead of stopping with
    /// [`NonHalting`](crate::Status::NonHalting).
    pub keep_going: bool,
    /// Whether to leave out the [`output`](crate::RunResult::output), which saves printing a long
    /// tape.
    pub no_output: bool,
}
