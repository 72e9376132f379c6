//! The busy beaver community's standard text, `1RB1LB_1LA1RZ`, and the other forms in which it
//! keeps machines.
//!
//! There is no grammar for a whole text, since a machine may stand among any other words. A line
//! is cut into `words`, and those into `cell`s; the `scanner` gathers them into `written` machines.

mod cell;
mod check;
mod editing;
mod flaws;
mod likeness;
mod line;
mod list;
mod lower;
mod names;
mod print;
mod scanner;
mod shape;
mod table;
mod words;
mod written;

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
