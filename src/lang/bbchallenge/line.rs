//! Finds the machines on a single line, which may also have other words.

use super::{
    cell::{Cell, Gap},
    shape::is_complete,
    words::{Kind, Word, cells_of},
};

/// Returns the cells of each machine among `words`. A machine that comes twice in a row, as in a
/// link and its label, is returned once.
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

/// Returns, for each word, whether it is part of a machine. A word that does not look like cells
/// still counts if `_` joins it to one that does, or if it is short and stands between two single
/// cells. It is then reported as malformed.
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

/// Drops doubtful words, such as `---` or `...`, from the ends of `run`, if the machine is complete
/// only without them.
fn trim(run: &[Word]) -> &[Word] {
    let mut inner = run;
    while let [first, second, ..] = inner
        && first.kind == Kind::MaybeCells
        && !second.gap.has_underscore
    {
        inner = &inner[1..];
    }
    let mut shortest = inner;
    while let [rest @ .., last] = shortest
        && last.kind == Kind::MaybeCells
        && !last.gap.has_underscore
    {
        shortest = rest;
    }
    if shortest.len() == run.len() {
        return run;
    }
    let without_last = &run[..run.len() - usize::from(shortest.len() < inner.len())];
    let mut choices = [run, without_last, inner, shortest].into_iter();
    choices.find(|words| is_complete(&cells_of(words))).unwrap_or(run)
}

/// Splits a run of words into machines. A machine in the standard format, such as `1RB1LB_1LA1RZ`,
/// ends at the first gap without `_`, unless it is complete only together with the rest of the run.
fn split(run: &[Word]) -> Vec<&[Word]> {
    let pieces: Vec<_> = run.chunk_by(|_, next| next.gap.has_underscore).collect();
    let standard = pieces.iter().find(|piece| piece.len() > 1 && piece[0].cell_count() > 1);
    let stands_alone =
        |piece: &&[Word]| is_complete(&cells_of(piece)) || !is_complete(&cells_of(run));
    if pieces.len() > 1 && standard.is_some_and(stands_alone) { pieces } else { vec![run] }
}

/// Whether `part` of `line` is a machine, and not just a few triples that a sentence mentions.
fn is_machine(part: &[Word], line: &[Word], follows_prose: bool) -> bool {
    let cells: usize = part.iter().map(Word::cell_count).sum();
    let is_short = cells == part.len() && part.iter().filter(|word| word.has_cells()).count() < 4;
    let is_mention = (cells == 1 && line.len() > 1) || (follows_prose && is_short);
    let is_standard = part.get(1).is_some_and(|word| word.gap == Gap::UNDERSCORE);
    !is_mention && (is_standard || part.iter().any(|word| word.kind == Kind::Cells))
}
