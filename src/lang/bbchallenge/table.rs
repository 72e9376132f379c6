//! Reads a machine that is written as a table with headings. The table may have a row for each
//! state, for each symbol, or for each single rule.

use super::{
    cell::{Cell, Content},
    names::is_usual_halt,
    raw::{LayoutProblem, RawMachine},
    shape,
    words::{Kind, Word, cells_of},
};
use crate::{lang::builder::Role, source::Span};

/// A table's column headings, each with its span, its role and its index. They are all states or
/// all symbols, and cover `A` or 0 onwards without a gap, in any order.
pub struct Header(Vec<(Span, Role, usize)>);

impl Header {
    /// Reads the column headings from the end of a line, skipping words that are neither a state
    /// nor a symbol. Returns `None` unless there are at least two.
    pub fn read(words: &[Word]) -> Option<Self> {
        let mut labels = words.iter().rev().filter_map(label).peekable();
        let (_, role, _) = *labels.peek()?;
        let (mut taken, mut seen, mut count) = (Vec::new(), 0u32, 0);
        while let Some(next) = labels.next_if(|label| label.1 == role && seen & 1 << label.2 == 0) {
            seen |= 1 << next.2;
            taken.push(next);
            count = if (seen + 1).is_power_of_two() { taken.len() } else { count };
        }
        taken.truncate(count);
        taken.reverse();
        (count > 1).then_some(Self(taken))
    }

    pub fn start(&self) -> usize {
        self.0[0].0.start
    }

    fn has_states(&self) -> bool {
        self.0[0].1 == Role::State
    }
}

fn label(word: &Word) -> Option<(Span, Role, usize)> {
    match word.kind {
        Kind::State(state) => Some((word.span, Role::State, state)),
        Kind::Symbol(symbol) => Some((word.span, Role::Symbol, symbol)),
        _ => None,
    }
}

/// One row of a table: its cells, and the state or symbol, or both, that label them.
#[derive(Default)]
struct Row {
    state: Option<(Span, usize)>,
    symbol: Option<(Span, usize)>,
    cells: Vec<Cell>,
}

/// Reads the labelled rows at the start of a line. One other word, such as `State`, may come before
/// each label.
fn rows(mut words: &[Word]) -> Vec<Row> {
    let mut rows = Vec::new();
    loop {
        let (mut row, mut may_skip) = (Row::default(), true);
        while let [word, rest @ ..] = words {
            match word.kind {
                Kind::State(state) if row.state.is_none() => row.state = Some((word.span, state)),
                Kind::Symbol(symbol) if row.symbol.is_none() => {
                    row.symbol = Some((word.span, symbol));
                }
                Kind::StateAndSymbol(state, symbol) if row.state.is_none() => {
                    (row.state, row.symbol) = (Some((word.span, state)), Some((word.span, symbol)));
                }
                Kind::Prose | Kind::Number if may_skip => {}
                _ => break,
            }
            may_skip = !matches!(word.kind, Kind::Prose | Kind::Number);
            words = rest;
        }
        // A lone `H` or `Z` is a halting cell. But when several rows share a line, the `H` after
        // row `G` is the next row's label.
        let halts = |word: &Word| match word.kind {
            Kind::State(state) => {
                is_usual_halt(state) && row.state.is_none_or(|(_, own)| own + 1 != state)
            }
            kind => kind == Kind::Halt,
        };
        let count = words.iter().take_while(|word| word.has_cells() || halts(word)).count();
        let (own, rest) = words.split_at(count);
        let cells = own.iter().flat_map(|word| {
            let is_halt = halts(word);
            word.cells().map(move |cell| match is_halt {
                true => Cell { content: Content::NoRule, ..cell },
                false => cell,
            })
        });
        row.cells = cells.collect();
        if count == 0 || (row.state.is_none() && row.symbol.is_none()) {
            // A rule such as `1RB` may be left over, with no state and symbol written before it. The line
            // is then no table row, since reading it as one would silently drop that rule.
            let is_whole = !words.iter().any(|word| word.kind == Kind::Cells);
            return if is_whole { rows } else { Vec::new() };
        }
        rows.push(row);
        words = rest;
    }
}

/// A table that is being read row by row, with its column headings if it has any.
#[derive(Default)]
pub struct Table {
    header: Option<Header>,
    labels: Vec<(Span, Role, usize)>,
    /// The cells read so far, each with the indices of its state and its symbol.
    cells: Vec<((usize, usize), Cell)>,
    rows: usize,
}

impl Table {
    pub fn under(header: Header) -> Self {
        Self { header: Some(header), ..Self::default() }
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    pub fn has_rows(&self) -> bool {
        self.rows > 0
    }

    pub fn start(&self) -> Option<usize> {
        let row = self.labels.iter().take(2).map(|(span, ..)| span.start).min();
        self.header.as_ref().map(Header::start).or(row)
    }

    /// Adds `words` to the table if they are its next row, or its next several rows. Returns
    /// whether they were.
    pub fn take(&mut self, words: &[Word]) -> bool {
        const MOST_ROWS: usize = 1000;
        let is_transposed = self.header.as_ref().is_some_and(Header::has_states);
        let mut rows = rows(words);
        if rows.is_empty() {
            return self.take_bare_row(words, is_transposed);
        }
        let Row { state, symbol, ref cells } = rows[0];
        let is_single_rule = state.is_some() && symbol.is_some() && cells.len() == 1;
        let Some((_, index)) = (if is_transposed && !is_single_rule { symbol } else { state })
        else {
            return false;
        };
        let first_place =
            (index, symbol.filter(|_| is_single_rule).map_or(0, |(_, symbol)| symbol));
        let starts_again = first_place == (0, 0) && self.cells.iter().any(|&(at, _)| at == (0, 0));
        let is_expected = self.has_header() || self.has_rows() || is_single_rule || rows.len() > 1;
        // A letter before some cells is not always a row's label, because lists also name whole
        // machines with letters.
        let is_row = (is_expected || (cells.len() > 1 && !shape::could_be_machine(cells)))
            && (is_expected || shape::is_evenly_spaced(cells) || cells.len() < 4 || index == 0)
            && cells.iter().skip(1).all(|cell| !cell.gap.has_underscore)
            && (is_single_rule || rows.iter().all(|row| is_transposed || row.state.is_some()))
            && (self.has_rows() || index == 0 || cells.iter().any(|cell| cell.triple().is_some()));
        if !is_row || starts_again || self.rows > MOST_ROWS {
            return false;
        }
        let mut state = None;
        for row in rows.drain(..) {
            state = row.state.or(state.filter(|_| is_single_rule));
            match (state, row.symbol, &row.cells[..]) {
                (Some((_, state)), Some((_, symbol)), &[cell]) => {
                    self.cells.push(((state, symbol), cell));
                    self.rows += 1;
                }
                (_, Some((_, symbol)), cells) if is_transposed => self.add_row(symbol, cells, true),
                (Some((_, state)), _, cells) if !is_transposed => self.add_row(state, cells, false),
                _ => break,
            }
            self.labels.extend(row.state.map(|(span, state)| (span, Role::State, state)));
            let symbol = row.symbol.filter(|&symbol| row.state.is_none_or(|own| own.0 != symbol.0));
            self.labels.extend(symbol.map(|(span, symbol)| (span, Role::Symbol, symbol)));
        }
        true
    }

    /// Adds `words` as a row that has no label, which is allowed only under column headings.
    /// Returns whether they were such a row.
    fn take_bare_row(&mut self, words: &[Word], is_transposed: bool) -> bool {
        let Some(Header(columns)) = self.header.as_ref().filter(|_| self.labels.is_empty()) else {
            return false;
        };
        let cells = cells_of(words);
        let is_row = words.iter().all(Word::has_cells)
            && (cells.len() == columns.len() || self.has_rows())
            && cells.iter().any(|cell| cell.triple().is_some() || self.has_rows())
            && cells.iter().skip(1).all(|cell| !cell.gap.has_underscore)
            && self.rows < 100;
        if is_row {
            self.add_row(self.rows, &cells, is_transposed);
        }
        is_row
    }

    fn add_row(&mut self, index: usize, cells: &[Cell], is_transposed: bool) {
        let columns = self.header.as_ref().map_or(&[][..], |header| &header.0);
        for (column, &cell) in cells.iter().enumerate() {
            let other = columns.get(column).map_or(column, |&(.., other)| other);
            self.cells.push((if is_transposed { (other, index) } else { (index, other) }, cell));
        }
        self.rows += 1;
    }

    /// Arranges the table's cells by state and symbol, and notes the first that is missing or given
    /// twice. Returns `None` if the table has no rows.
    pub fn finish(mut self) -> Option<RawMachine> {
        let span = Span::new(self.start()?, self.cells.last()?.1.span.end);
        self.cells.sort_by_key(|&(place, _)| place);
        let (mut rows, mut layout_problem) = (Vec::new(), None);
        for own in self.cells.chunk_by(|(first, _), (second, _)| first.0 == second.0) {
            for (expected, &((state, symbol), cell)) in own.iter().enumerate() {
                layout_problem = layout_problem.or(match symbol {
                    _ if state > rows.len() => Some(LayoutProblem::Missing(rows.len(), 0)),
                    _ if symbol > expected => Some(LayoutProblem::Missing(state, expected)),
                    _ if symbol < expected => Some(LayoutProblem::Twice(cell.span, state, symbol)),
                    _ => None,
                });
            }
            rows.push(own.iter().map(|&(_, cell)| cell).collect());
        }
        let labels = self.header.into_iter().flat_map(|header| header.0).chain(self.labels);
        Some(RawMachine { span, rows, labels: labels.collect(), layout_problem })
    }
}
