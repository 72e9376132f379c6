//! Runs, with their limits, history and results.

mod execution;
mod history;
#[cfg(feature = "wasm-lean")]
mod inspect;
mod machine;
mod options;
mod result;
mod session;

pub use machine::{Machine, TapeWindow, run};
pub use options::RunOptions;
pub use result::{RunResult, Status};
pub use session::{Pause, Session};
