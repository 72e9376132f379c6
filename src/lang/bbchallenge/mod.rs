//! The busy beaver community's standard text format, as in `1RB1LB_1LA1RZ`, and the tables and
//! lists in which it also publishes machines.
//!
//! There is no grammar for a whole text, since a machine may stand among any other words. Instead,
//! `words` cuts each line into words, and `cell` cuts those into table cells such as `1RB`. The
//! `scanner` gathers the cells into a `RawMachine`, which `check` checks and `lower` turns into a
//! program.

mod cell;
mod check;
mod editing;
mod likeness;
mod line;
mod list;
mod lower;
mod malformed;
mod names;
mod print;
mod raw;
mod scanner;
mod shape;
mod table;
mod words;
mod writing;

pub use self::list::{ListEntry, read_list};
use super::definition::Definition;

pub const DEFINITION: Definition = Definition {
    id: "bbchallenge",
    name: "bbchallenge",
    extensions: &["bb"],
    sample: "1RB1LB_1LA1RZ",
    has_lists: true,
    likeness: likeness::likeness,
    lower: |_, builder| lower::lower(builder),
    read_input: lower::read_input,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};
