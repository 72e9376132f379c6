//! The machines that stand on one line, among its other words.

use super::{
    cell::{Cell, Gap},
    shape::is_closed,
    words::{Kind, Word, cells_of},
};

/// Each one's cells. One that is repeated, as in a link and its label, counts once.
pub fn machines(words: &[Word]) -> Vec<Vec<Cell>> {
    let members = members(words);
    let mut machines = Vec::new();
    let (mut at, mut follows_prose) = (0, false);
    for run in members.chunk_by(|first, second| first == second) {
        let part = &words[at..at + run.len()];
        at += run.len();
        if run[0] {
            let is_machine = |words_of_it: &&[Word]| is_machine(words_of_it, words, follows_prose);
            machines.extend(split(trim(part)).into_iter().filter(is_machine).map(cells_of));
        } else {
            follows_prose |= part.iter().any(|word| word.kind == Kind::Prose);
        }
    }
    machines.dedup_by(|first, second| {
        first.iter().map(Cell::spelling).eq(second.iter().map(Cell::spelling))
    });
    machines
}

/// Which words are parts of a machine. A word with no cells is one if `_` ties it to such a part,
/// or if it is short and stands between two lone triples.
fn members(words: &[Word]) -> Vec<bool> {
    let mut members = Vec::with_capacity(words.len());
    for tied in words.chunk_by(|_, next| next.gap == Gap::UNDERSCORE) {
        let is_tied = tied.iter().any(|word| word.kind == Kind::Cells);
        members.extend(tied.iter().map(|word| is_tied || word.has_cells()));
    }
    let is_lone = |word: &Word| word.has_cells() && word.cell_count() == 1;
    for (index, three) in words.windows(3).enumerate() {
        let is_short = three[1].span.end - three[1].span.start <= 6;
        members[index + 1] |= is_short && is_lone(&three[0]) && is_lone(&three[2]);
    }
    members
}

/// Leaves out a dash or the like at either end, where the machine is whole only without it.
fn trim(run: &[Word]) -> &[Word] {
    let mut inner = run;
    while let [first, second, ..] = inner
        && first.kind == Kind::Doubtful
        && !second.gap.has_underscore
    {
        inner = &inner[1..];
    }
    let mut shortest = inner;
    while let [rest @ .., last] = shortest
        && last.kind == Kind::Doubtful
        && !last.gap.has_underscore
    {
        shortest = rest;
    }
    if shortest.len() == run.len() {
        return run;
    }
    let without_last = &run[..run.len() - usize::from(shortest.len() < inner.len())];
    let mut choices = [run, without_last, inner, shortest].into_iter();
    choices.find(|words| is_closed(&cells_of(words))).unwrap_or(run)
}

/// Standard text ends at a space, unless what follows is all that it lacks.
fn split(run: &[Word]) -> Vec<&[Word]> {
    let pieces: Vec<_> = run.chunk_by(|_, next| next.gap.has_underscore).collect();
    let standard = pieces.iter().find(|piece| piece.len() > 1 && piece[0].cell_count() > 1);
    let stands_alone = |piece: &&[Word]| is_closed(&cells_of(piece)) || !is_closed(&cells_of(run));
    if pieces.len() > 1 && standard.is_some_and(stands_alone) { pieces } else { vec![run] }
}

/// A sentence may mention a triple or two.
fn is_machine(part: &[Word], line: &[Word], follows_prose: bool) -> bool {
    let cells: usize = part.iter().map(Word::cell_count).sum();
    let is_short = cells == part.len() && part.iter().filter(|word| word.has_cells()).count() < 4;
    let is_mention = (cells == 1 && line.len() > 1) || (follows_prose && is_short);
    let is_standard = part.get(1).is_some_and(|word| word.gap == Gap::UNDERSCORE);
    !is_mention && (is_standard || part.iter().any(|word| word.kind == Kind::Cells))
}
