//! The editor's operations on a program: finding names, renaming them, typing into the tape, and
//! editing the machine as a table or a diagram.

mod cells;
mod machine;
mod meaning;
mod outline;
mod rename;

pub use cells::Typed;
#[cfg(feature = "wasm")]
pub use machine::TableRule;
pub use machine::{
    Edited, MachineEdit, MachineTable, RuleText, TableRequest, TableRow, WrittenMachine,
};
pub use outline::{Name, Outline};
pub use rename::Renamed;

pub use crate::lang::editing::NameKind;
