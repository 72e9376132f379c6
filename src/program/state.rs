//! A state of a program.

use crate::source::Span;

/// An index into the program's states.
pub type StateId = usize;

#[derive(Debug)]
pub struct State {
    pub name: String,
    /// Its definition, or else its first mention.
    pub span: Span,
    pub halts: bool,
    /// How many of the script's runs come before its definition; `usize::MAX` if it has none.
    pub runs_before: usize,
}
