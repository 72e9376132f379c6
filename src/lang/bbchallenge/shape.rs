//! Where one state's cells end and the next one's begin, in a machine on one line.

use super::{
    cell::{Cell, Gap},
    names::{LETTERS, MOST_SYMBOLS, is_usual_halt},
};

pub enum Shape {
    /// The gaps give each state's number of cells, though these may differ.
    Given(Vec<usize>),
    /// The gaps leave it open, and only this number of symbols fits.
    Inferred(usize),
    /// The numbers of symbols that fit: none, or several.
    Open(Vec<usize>),
}

pub fn of(cells: &[Cell]) -> Shape {
    let first = cells.get(1).map(|cell| cell.gap).unwrap_or_default();
    let by_underscores = widths(cells, |gap| gap.has_underscore);
    let by_change = widths(cells, |gap| gap != first);
    let is_even = |widths: &[usize]| widths.len() > 1 && widths.iter().all(|&w| w == widths[0]);
    let has_underscores = by_underscores.len() > 1;
    if is_even(&by_underscores) && (by_underscores[0] > 1 || fits(cells, 1, 1)) {
        return Shape::Given(by_underscores);
    } else if is_even(&by_change) {
        return Shape::Given(by_change);
    } else if has_underscores && by_change.len() > 1 {
        return Shape::Given(by_underscores);
    }
    // Standard text with no `_` is one state, whatever else it could be.
    if by_change.len() == 1 && first.is_empty() && cells.len() <= MOST_SYMBOLS {
        return Shape::Given(by_change);
    }
    let mut symbols = fitting(cells);
    // With gaps, one state that leads to another is a machine with a triple missing.
    symbols.retain(|&symbols| symbols < cells.len() || fits(cells, symbols, 0));
    match symbols[..] {
        [only] => Shape::Inferred(only),
        [] if has_underscores => Shape::Given(by_underscores),
        [] if by_change.len() > 1 => Shape::Given(by_change),
        _ => Shape::Open(symbols),
    }
}

fn widths(cells: &[Cell], ends_state: impl Fn(Gap) -> bool) -> Vec<usize> {
    cells.chunk_by(|_, next| !ends_state(next.gap)).map(<[_]>::len).collect()
}

/// The numbers of symbols that fit. A halt by another letter counts only if nothing else does.
pub fn fitting(cells: &[Cell]) -> Vec<usize> {
    let with = |other_halts| {
        (2..=MOST_SYMBOLS).filter(|&symbols| fits(cells, symbols, other_halts)).collect::<Vec<_>>()
    };
    Some(with(0)).filter(|symbols| !symbols.is_empty()).unwrap_or_else(|| with(1))
}

/// Whether, with so many symbols, all that is written can be read, and at most `other_halts`
/// letters besides the usual ones lead past the last state.
fn fits(cells: &[Cell], symbols: usize, other_halts: u32) -> bool {
    let states = cells.len() / symbols;
    let triples = || cells.iter().filter_map(Cell::triple);
    let beyond = triples().filter(|triple| triple.next >= states && !is_usual_halt(triple.next));
    cells.len().is_multiple_of(symbols)
        && states <= LETTERS.len()
        && triples().all(|triple| triple.write < symbols || triple.next >= states)
        && beyond.fold(0u32, |set, triple| set | 1 << triple.next).count_ones() <= other_halts
}

/// Whether the cells are a machine that lacks nothing.
pub fn is_closed(cells: &[Cell]) -> bool {
    !cells.is_empty()
        && !cells.iter().any(Cell::is_flawed)
        && match of(cells) {
            Shape::Given(widths) => {
                widths.iter().all(|&width| width == widths[0]) && fits(cells, widths[0], 0)
            }
            Shape::Inferred(symbols) => fits(cells, symbols, 0),
            Shape::Open(symbols) => symbols.iter().any(|&symbols| fits(cells, symbols, 0)),
        }
}

/// Whether all the gaps are alike, as in one row of a table.
pub fn is_flat(cells: &[Cell]) -> bool {
    cells.iter().skip(1).all(|cell| cell.gap == cells[1].gap && !cell.gap.has_underscore)
}

/// Whether the cells could be several states by themselves.
pub fn could_be_whole(cells: &[Cell]) -> bool {
    (2..=MOST_SYMBOLS.min(cells.len() / 2)).any(|symbols| fits(cells, symbols, 1))
}
