//! What a rule needs of a tape.

use crate::machine::cell::Cell;

/// A limit was reached.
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
