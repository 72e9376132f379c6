//! Works out where one state's cells end and the next state's begin, in a machine that is written
//! on one line.

use super::{
    cell::{Cell, Gap},
    names::{LETTERS, MOST_SYMBOLS, is_usual_halt},
};

pub enum Shape {
    /// The separators show how many cells each state has. The numbers may differ, which is reported
    /// later.
    Given(Vec<usize>),
    /// The separators do not show where states end, but only this number of symbols fits the cells.
    Inferred(usize),
    /// The separators do not show where states end, and either no number of symbols fits or several
    /// do. The list holds those that fit.
    Unclear(Vec<usize>),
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
    // A few cells with no separators at all are the standard text of a single state, even if they
    // would also fit several states.
    if by_change.len() == 1 && first.is_empty() && cells.len() <= MOST_SYMBOLS {
        return Shape::Given(by_change);
    }
    let mut symbols = fitting(cells);
    // Cells with separators are read as a single state only if they lead to no other state.
    // Otherwise a triple is more likely missing.
    symbols.retain(|&symbols| symbols < cells.len() || fits(cells, symbols, 0));
    match symbols[..] {
        [only] => Shape::Inferred(only),
        [] if has_underscores => Shape::Given(by_underscores),
        [] if by_change.len() > 1 => Shape::Given(by_change),
        _ => Shape::Unclear(symbols),
    }
}

fn widths(cells: &[Cell], ends_state: impl Fn(Gap) -> bool) -> Vec<usize> {
    cells.chunk_by(|_, next| !ends_state(next.gap)).map(<[_]>::len).collect()
}

/// Returns each number of symbols with which `cells` form a valid machine. A halt by a letter other
/// than `Z` or `H` is allowed only if no number fits without it.
pub fn fitting(cells: &[Cell]) -> Vec<usize> {
    let with = |other_halts| {
        (2..=MOST_SYMBOLS).filter(|&symbols| fits(cells, symbols, other_halts)).collect::<Vec<_>>()
    };
    Some(with(0)).filter(|symbols| !symbols.is_empty()).unwrap_or_else(|| with(1))
}

/// Whether `cells` form a valid machine with this many symbols. They must fill whole rows, and only
/// a halting rule may write a digit that is not a symbol. At most `other_halts` letters besides `Z`
/// and `H` may lead past the last state.
fn fits(cells: &[Cell], symbols: usize, other_halts: u32) -> bool {
    let states = cells.len() / symbols;
    let triples = || cells.iter().filter_map(Cell::triple);
    let beyond = triples().filter(|triple| triple.next >= states && !is_usual_halt(triple.next));
    cells.len().is_multiple_of(symbols)
        && states <= LETTERS.len()
        && triples().all(|triple| triple.write < symbols || triple.next >= states)
        && beyond.fold(0u32, |set, triple| set | 1 << triple.next).count_ones() <= other_halts
}

/// Whether `cells` form a complete machine: none is malformed, all rows are equally long, and every
/// next state exists or is `Z` or `H`.
pub fn is_complete(cells: &[Cell]) -> bool {
    !cells.is_empty()
        && !cells.iter().any(Cell::is_malformed)
        && match of(cells) {
            Shape::Given(widths) => {
                widths.iter().all(|&width| width == widths[0]) && fits(cells, widths[0], 0)
            }
            Shape::Inferred(symbols) => fits(cells, symbols, 0),
            Shape::Unclear(symbols) => symbols.iter().any(|&symbols| fits(cells, symbols, 0)),
        }
}

/// Whether the cells all have the same separator, and it is not `_`. The cells in one row of a
/// table look like that.
pub fn is_evenly_spaced(cells: &[Cell]) -> bool {
    cells.iter().skip(1).all(|cell| cell.gap == cells[1].gap && !cell.gap.has_underscore)
}

/// Whether `cells` could be a whole machine of two or more states, and not just one row of a table.
pub fn could_be_machine(cells: &[Cell]) -> bool {
    (2..=MOST_SYMBOLS.min(cells.len() / 2)).any(|symbols| fits(cells, symbols, 1))
}
