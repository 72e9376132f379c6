//! The left end of a one-way tape, by the textbook's construction.
//!
//! Every symbol has a marked twin, and the first cell always holds one. A rule that reads a twin
//! writes a twin and does not move left. The machine is then an ordinary one on an endless line, so
//! the hot loop, the accelerator and the deciders are right about it without knowing of the end.

use super::cell::Cell;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The blank's twin. The others follow in the order of their symbols.
    first_marked: Cell,
}

impl Edge {
    /// Of a tape that is endless both ways: no cell is this large.
    pub const NONE: Self = Self { first_marked: Cell::MAX };

    pub fn with_marked_from(first_marked: Cell) -> Self {
        Self { first_marked }
    }

    #[inline(always)]
    pub fn exists(self) -> bool {
        self.first_marked != Cell::MAX
    }

    #[inline(always)]
    pub fn is_at(self, cell: Cell) -> bool {
        cell >= self.first_marked
    }

    #[inline(always)]
    pub fn mark(self, cell: Cell) -> Cell {
        self.unmark(cell) + self.first_marked
    }

    #[inline(always)]
    pub fn unmark(self, cell: Cell) -> Cell {
        if self.is_at(cell) { cell - self.first_marked } else { cell }
    }

    /// What becomes of a move from a cell that held `read`.
    #[inline(always)]
    pub fn confine(self, read: Cell, shift: i64) -> i64 {
        if self.is_at(read) && shift < 0 { 0 } else { shift }
    }
}
