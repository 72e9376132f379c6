//! Simulates the left end of a one-way tape on a two-way tape, by the textbook construction.
//!
//! Every symbol has a marked copy, and only the leftmost cell holds a marked symbol. A rule that
//! reads a marked symbol writes a marked one, and stays instead of moving left. The result is an
//! ordinary machine on a two-way tape, so the hot loop, the accelerator and the deciders handle it
//! without knowing about the end.

use super::cell::Cell;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The cell value of the marked blank. The other marked symbols follow it, in the same order as
    /// the unmarked ones.
    first_marked: Cell,
}

impl Edge {
    /// The value for a tape with no left end. No cell value is this large, so none counts as
    /// marked.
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

    /// Returns the move that the head really makes from a cell that held `read`: a move left from
    /// the leftmost cell becomes no move.
    #[inline(always)]
    pub fn confine(self, read: Cell, shift: i64) -> i64 {
        if self.is_at(read) && shift < 0 { 0 } else { shift }
    }
}
