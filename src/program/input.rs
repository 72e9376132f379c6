//! What is on the tape when a run starts.

use super::symbol::Symbol;

#[derive(Clone, Debug, Default)]
pub struct InitialTape {
    pub rows: Vec<Vec<Symbol>>,
    /// The head's column in the first row.
    pub head: usize,
}

impl InitialTape {
    pub fn row(cells: Vec<Symbol>) -> Self {
        Self { rows: vec![cells], head: 0 }
    }

    pub fn first_row(&self) -> &[Symbol] {
        self.rows.first().map_or(&[], Vec::as_slice)
    }
}
