//! The value that one cell of a tape holds.

/// A symbol's number in the run's alphabet.
pub type Cell = u16;

pub const BLANK: Cell = 0;
