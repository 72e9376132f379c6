//! Runs, with their limits, history and results.

#[cfg(any(test, feature = "wasm"))]
mod coverage;
mod execution;
mod forks;
mod history;
#[cfg(feature = "wasm-widget")]
mod inspect;
mod machine;
mod options;
mod proofs;
mod result;
mod session;
#[cfg(any(test, feature = "wasm-widget"))]
mod visits;
#[cfg(any(test, feature = "wasm-widget"))]
mod watch;

#[cfg(feature = "wasm")]
pub use coverage::RuleCoverage;
pub use machine::{Machine, TapeWindow, run};
pub use options::RunOptions;
pub use result::{RunResult, Status};
#[cfg(any(test, feature = "wasm-widget"))]
pub use session::Pause;
pub use session::Session;
#[cfg(feature = "wasm-widget")]
pub use visits::Visits;
