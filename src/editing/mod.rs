//! What the playground's editor asks of a program.

mod cells;
mod meaning;
mod outline;
mod rename;

pub use cells::Typed;
pub use outline::{Name, Outline};
pub use rename::Renamed;

pub use crate::lang::editing::NameKind as Kind;
