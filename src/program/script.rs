//! The commands of a script, which edit a bounded tape and run the machine on it.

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
    /// Sets the tape to the run's input, or to the program's own first tape if no input was given.
    FirstTape,
    Tape(Vec<Symbol>),
    Head(u64),
    Run(RunCommand),
    Print,
    /// Removes the cells from the first index to the last, both included.
    Cut(u64, u64),
    /// Removes every copy of this symbol from the start and the end of the tape.
    Trim(Symbol),
    Extend(Side, Symbol, u64),
}

#[derive(Debug)]
pub struct RunCommand {
    /// How many `RUN` commands come before this one in the script.
    pub index: usize,
    pub start: Option<StateId>,
    /// The symbols that the head is allowed to read during this run, sorted.
    pub alphabet: Arc<[Symbol]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}
