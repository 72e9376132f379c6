//! A machine as it stands in a text, before it is checked.

use super::{
    cell::Cell,
    shape::{self, Shape},
};
use crate::{lang::builder::Role, source::Span};

#[derive(Default)]
pub struct RawMachine {
    /// The span of the whole machine, including any table headings.
    pub span: Span,
    /// One row for each state, starting with `A`. A row holds the state's cells in the order of
    /// their symbols, and is never empty.
    pub rows: Vec<Vec<Cell>>,
    /// A table's headings, each with its span, its role, and the index of the state or symbol that
    /// it names.
    pub labels: Vec<(Span, Role, usize)>,
    pub layout_problem: Option<LayoutProblem>,
}

/// A reason why the division of a machine's cells into states may be wrong.
pub enum LayoutProblem {
    /// The separators are uneven or missing, so the rows were inferred from the only number of
    /// symbols that fits.
    Inferred,
    /// The cells cannot be split into rows, because the number of symbols is not clear from the text.
    /// The list holds the numbers that are possible, which are none or several.
    Unclear(Vec<usize>),
    /// The cell at this span is the table's second one for this state and symbol.
    Twice(Span, usize, usize),
    /// The table has no cell for this state and symbol.
    Missing(usize, usize),
    /// The rows are numbered, so they could be symbols or states.
    NumberedRows,
}

pub fn span_of(cells: &[Cell]) -> Span {
    let start = cells.iter().map(|cell| cell.span.start).min().unwrap_or_default();
    Span::new(start, cells.iter().map(|cell| cell.span.end).max().unwrap_or_default())
}

impl RawMachine {
    pub fn on_one_line(cells: Vec<Cell>) -> Self {
        let span = span_of(&cells);
        let (widths, layout_problem) = match shape::of(&cells) {
            Shape::Given(widths) => (widths, None),
            Shape::Inferred(symbols) => {
                let is_spaced_evenly = shape::is_evenly_spaced(&cells) && !cells[1].gap.is_empty();
                let layout_problem = (!is_spaced_evenly).then_some(LayoutProblem::Inferred);
                (vec![symbols; cells.len() / symbols], layout_problem)
            }
            Shape::Unclear(symbols) => (vec![cells.len()], Some(LayoutProblem::Unclear(symbols))),
        };
        let mut cells = cells.into_iter();
        let rows = widths.into_iter().map(|width| cells.by_ref().take(width).collect()).collect();
        Self { span, rows, layout_problem, labels: Vec::new() }
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    /// The machine in the standard text format, or `None` if a cell is malformed or the rows are
    /// unclear.
    pub fn standard_text(&self) -> Option<String> {
        matches!(self.layout_problem, None | Some(LayoutProblem::Inferred))
            .then(|| standard_text(self.rows.iter().map(Vec::as_slice)))?
    }
}

/// Prints `rows` in the standard text format, with `_` between states. Returns `None` if a cell is
/// malformed.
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
