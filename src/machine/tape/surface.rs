//! The operations that a rule needs from any kind of tape: read, write and move.

use crate::machine::cell::Cell;

/// The limit that a step would have passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    Tape,
    Stack,
    Distance,
}

pub trait Surface {
    fn read(&self) -> Cell;
    fn write(&mut self, cell: Cell) -> Result<(), Overflow>;
    fn shift(&mut self, right: i64, down: i64) -> Result<(), Overflow>;
}
