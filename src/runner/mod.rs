//! Runs, with their limits, history and results.

mod execution;
mod forks;
mod history;
#[cfg(feature = "wasm-lean")]
mod inspect;
mod machine;
mod options;
mod proofs;
#[cfg(any(test, feature = "wasm"))]
mod replay;
mod result;
mod session;
#[cfg(any(test, feature = "wasm-lean"))]
mod visits;
#[cfg(any(test, feature = "wasm-lean"))]
mod watch;

pub use machine::{Machine, TapeWindow, run};
pub use options::RunOptions;
#[cfg(feature = "wasm")]
pub use replay::Replay;
pub use result::{RunResult, Status};
#[cfg(any(test, feature = "wasm-lean"))]
pub use session::Pause;
pub use session::Session;
#[cfg(feature = "wasm-lean")]
pub use visits::Visits;
