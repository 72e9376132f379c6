//! Runs, with their limits, history and results.

mod execution;
mod forks;
mod history;
#[cfg(feature = "wasm-widget")]
mod inspect;
mod machine;
mod options;
mod proofs;
#[cfg(any(test, feature = "wasm"))]
mod replay;
mod result;
mod session;
#[cfg(any(test, feature = "wasm-widget"))]
mod visits;
#[cfg(any(test, feature = "wasm-widget"))]
mod watch;

pub use machine::{Machine, TapeWindow, run};
pub use options::RunOptions;
#[cfg(feature = "wasm")]
pub use replay::Replay;
pub use result::{RunResult, Status};
#[cfg(any(test, feature = "wasm-widget"))]
pub use session::Pause;
pub use session::Session;
#[cfg(feature = "wasm-widget")]
pub use visits::Visits;
