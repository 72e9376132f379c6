//! The left end of a one-way tape, by the textbook's construction.
//!
//! Every symbol has a marked twin, and the first cell always holds one. A rule that reads a twin
//! writes a twin and does not move left. The machine is then an ordinary one on an endless line, so
//! the hot loop, the accelerator and the deciders are right about it without knowing of the end.

use super::cell::Cell;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The blank's twin. The others follow in the order of their symbols.
    first_twin: Cell,
}

impl Edge {
    /// Of a tape that is endless both ways: no cell is this large.
    pub const NONE: Self = Self { first_twin: Cell::MAX };

    pub fn with_twins_from(first_twin: Cell) -> Self {
        Self { first_twin }
    }

    #[inline(always)]
    pub fn exists(self) -> bool {
        self.first_twin != Cell::MAX
    }

    #[inline(always)]
    pub fn is_at(self, cell: Cell) -> bool {
        cell >= self.first_twin
    }

    #[inline(always)]
    pub fn mark(self, cell: Cell) -> Cell {
        self.unmark(cell) + self.first_twin
    }

    #[inline(always)]
    pub fn unmark(self, cell: Cell) -> Cell {
        if self.is_at(cell) { cell - self.first_twin } else { cell }
    }

    /// What becomes of a move from a cell that held `read`.
    #[inline(always)]
    pub fn confine(self, read: Cell, shift: i64) -> i64 {
        if self.is_at(read) && shift < 0 { 0 } else { shift }
    }
}
