//! Commands that shape a bounded tape and run the machine on it.

use std::sync::Arc;

use super::{state::StateId, symbol::Symbol};
use crate::source::Span;

#[derive(Debug)]
pub struct Instruction {
    pub command: Command,
    pub span: Span,
}

#[derive(Debug)]
pub enum Command {
    /// Lays the input, or else the program's own first tape.
    FirstTape,
    Tape(Vec<Symbol>),
    Head(u64),
    Run(Run),
    Print,
    /// Removes the cells from the first index to the last, both included.
    Cut(u64, u64),
    /// Removes this symbol from both ends.
    Trim(Symbol),
    Extend(Side, Symbol, u64),
}

#[derive(Debug)]
pub struct Run {
    /// How many runs come before this one.
    pub index: usize,
    pub start: Option<StateId>,
    /// The symbols that the head may meet, sorted.
    pub alphabet: Arc<[Symbol]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}
