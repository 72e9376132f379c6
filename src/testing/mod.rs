//! Tests of a machine: what each expects, what happened, and tables of them.

mod output;
mod run;
mod test;
mod verdict;
mod wording;

#[cfg(feature = "wasm")]
pub use run::TestRun;
pub use run::{TestResult, run_test};
pub use test::{Expects, Test};
