//! What is on the tape when a run starts.

use super::symbol::Symbol;

#[derive(Clone, Debug, Default)]
pub struct InitialTape {
    /// Of the first tape. Only a plane has several.
    pub rows: Vec<Vec<Symbol>>,
    /// The head's column in the first row.
    pub head: usize,
    /// The further tapes, each with its head on its first cell. Those left out are blank.
    pub other_tapes: Vec<Vec<Symbol>>,
}

impl InitialTape {
    pub fn row(cells: Vec<Symbol>) -> Self {
        Self { rows: vec![cells], ..Self::default() }
    }

    /// The cells of a tape, counted from 0.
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
