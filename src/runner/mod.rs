//! Runs a parsed program, keeps its step limit and its history, and reports its result.

mod breakpoints;
mod coverage;
mod execution;
mod forks;
mod history;
mod inspect;
mod machine;
mod options;
mod proofs;
mod result;
mod session;
mod visits;

pub use coverage::RuleCoverage;
pub use machine::{Machine, TapeWindow, run};
pub use options::RunOptions;
pub use result::{RunResult, Status};
pub use session::{Session, SliceEnd};
pub use visits::Visits;
