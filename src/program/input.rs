//! What is on the tape when a run starts.

use super::symbol::Symbol;

#[derive(Clone, Debug, Default)]
pub struct InitialTape {
    /// The rows of the first tape. Only a two-dimensional tape has more than one.
    pub rows: Vec<Vec<Symbol>>,
    /// The head's column in the first row.
    pub head: usize,
    /// The cells of each tape after the first, with its head on its first cell. Tapes that are not
    /// listed start blank.
    pub other_tapes: Vec<Vec<Symbol>>,
}

impl InitialTape {
    pub fn row(cells: Vec<Symbol>) -> Self {
        Self { rows: vec![cells], ..Self::default() }
    }

    /// Returns the starting cells of the tape with this index, where the first tape is 0.
    pub fn cells(&self, tape: usize) -> &[Symbol] {
        match tape.checked_sub(1) {
            None => self.first_row(),
            Some(other) => self.other_tapes.get(other).map_or(&[], Vec::as_slice),
        }
    }

    pub fn first_row(&self) -> &[Symbol] {
        self.rows.first().map_or(&[], Vec::as_slice)
    }
}
