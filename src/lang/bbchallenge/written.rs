//! A machine as it stands in a text, before it is checked.

use super::{
    cell::Cell,
    shape::{self, Shape},
};
use crate::{lang::builder::Role, source::Span};

#[derive(Default)]
pub struct Written {
    /// With its headings.
    pub span: Span,
    /// From `A` on, each state's cells from symbol 0 on. None is empty.
    pub rows: Vec<Vec<Cell>>,
    /// A table's headings, each with the state or the symbol that it names.
    pub labels: Vec<(Span, Role, usize)>,
    pub doubt: Option<Doubt>,
}

/// Why the rows may not be what was meant.
pub enum Doubt {
    /// Its gaps are uneven or missing, but only one shape fits.
    Inferred,
    /// The numbers of symbols that fit: none, or several. All cells are in one row.
    Open(Vec<usize>),
    /// A table has a second cell, here, for a state and a symbol.
    Twice(Span, usize, usize),
    /// A table has no cell for a state and a symbol.
    Missing(usize, usize),
    /// The rows are numbered, so they could be symbols or states.
    NumberedRows,
}

pub fn span_of(cells: &[Cell]) -> Span {
    let start = cells.iter().map(|cell| cell.span.start).min().unwrap_or_default();
    Span::new(start, cells.iter().map(|cell| cell.span.end).max().unwrap_or_default())
}

impl Written {
    pub fn on_one_line(cells: Vec<Cell>) -> Self {
        let span = span_of(&cells);
        let (widths, doubt) = match shape::of(&cells) {
            Shape::Given(widths) => (widths, None),
            Shape::Inferred(symbols) => {
                let is_spaced_evenly = shape::is_flat(&cells) && !cells[1].gap.is_empty();
                let doubt = (!is_spaced_evenly).then_some(Doubt::Inferred);
                (vec![symbols; cells.len() / symbols], doubt)
            }
            Shape::Open(symbols) => (vec![cells.len()], Some(Doubt::Open(symbols))),
        };
        let mut cells = cells.into_iter();
        let rows = widths.into_iter().map(|width| cells.by_ref().take(width).collect()).collect();
        Self { span, rows, doubt, labels: Vec::new() }
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    /// `None` unless it is plain what that would be.
    pub fn standard_text(&self) -> Option<String> {
        matches!(self.doubt, None | Some(Doubt::Inferred))
            .then(|| standard_text(self.rows.iter().map(Vec::as_slice)))?
    }
}

/// `None` if a cell is flawed.
pub fn standard_text<'c>(rows: impl Iterator<Item = &'c [Cell]>) -> Option<String> {
    let mut text = String::new();
    for row in rows {
        text.extend((!text.is_empty()).then_some('_'));
        for cell in row {
            text.extend(cell.spelling()?);
        }
    }
    Some(text)
}
