//! The editor's operations on a program: finding names, renaming them, and typing into the tape.

mod cells;
mod meaning;
mod outline;
mod rename;

pub use cells::Typed;
pub use outline::{Name, Outline};
pub use rename::Renamed;

pub use crate::lang::editing::NameKind as Kind;
