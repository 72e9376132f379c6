//! A program's machine as a table, and edits of that machine as the smallest edits of its text.
//!
//! The text stays the only truth. `table.rs` lists the states and rules that can be read from it,
//! even while it has errors. `edit.rs` lists the edits, for which `rules.rs` and `names.rs` have
//! the language's writer change the text. `step.rs` then parses the result, and refuses it unless it
//! holds exactly the rules that were asked for.
//! `notation.rs`
//! defines the short words in which both speak of rules, which are the same in every language.

mod edit;
mod names;
mod notation;
mod rules;
mod step;
mod table;
mod written;

pub use edit::MachineEdit;
pub use notation::RuleText;
pub use step::Edited;
#[cfg(feature = "wasm")]
pub use table::TableRule;
pub use table::{MachineTable, TableRequest, TableRow};
pub use written::WrittenMachine;
