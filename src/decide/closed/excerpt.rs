//! Short summaries of a tape of any length, which keep all that a closed set can distinguish.

use dashu_int::{IBig, UBig, ops::RemEuclid};

use super::step::{LEFT, RIGHT, Side};
use crate::{
    decide::decider::Fuel,
    machine::{BLANK, Cell, LongLine, Run},
};

/// A tape's cells, with each long repetition shortened. On each side of the head, the shortened
/// tape has the same sequences of up to `width` cells as the real tape, including the all-blank
/// sequence.
#[derive(Clone, Debug)]
pub struct Cells {
    cells: Vec<Cell>,
    head: usize,
}

impl Cells {
    /// Shortens `line` while keeping every sequence of `width` cells. Returns `None` if `fuel` is
    /// too little to read the tape.
    pub fn of(line: &LongLine, width: usize, fuel: &mut Fuel) -> Option<Self> {
        let (tape, head, repeats) = (line.compressed(), line.head(), width + 1);
        fuel.pay(line.bytes() / 8)?;
        let end = tape.runs.iter().fold(tape.start.clone(), |end, run| end + run.length());
        let blanks = |gap: IBig| Run {
            pattern: vec![BLANK].into(),
            count: UBig::try_from(gap).unwrap_or_default() + repeats,
        };
        let (before, after) = (blanks(&tape.start - &head), blanks(&head + 1 - end));
        // `offset` is the head's distance from the start of the current run.
        let mut offset = head - &tape.start + &before.count;
        let mut excerpt = Self { cells: Vec::new(), head: 0 };
        for run in [&before].into_iter().chain(&tape.runs).chain([&after]) {
            let (pattern, length) = (&run.pattern[..], run.length());
            let mut count = at_most(&run.count, repeats);
            if let Some(offset) =
                UBig::try_from(offset.clone()).ok().filter(|offset| *offset < length)
            {
                let passed = &offset / pattern.len();
                let behind = at_most(&passed, repeats);
                excerpt.head =
                    excerpt.cells.len() + behind * pattern.len() + offset % pattern.len();
                count = behind + at_most(&(&run.count - passed), 1 + repeats);
            }
            fuel.pay(16 + count * pattern.len() / 8)?;
            (0..count).for_each(|_| excerpt.cells.extend(pattern));
            offset -= length;
        }
        Some(excerpt)
    }

    pub fn under_head(&self) -> Cell {
        self.cells[self.head]
    }

    /// Returns the cell that lies `distance` cells from the head on `side`.
    pub fn get(&self, side: Side, distance: usize) -> Cell {
        let index =
            if side == LEFT { self.head.wrapping_sub(distance) } else { self.head + distance };
        self.cells.get(index).copied().unwrap_or(BLANK)
    }

    /// Returns the number of cells, not counting the one under the head.
    pub fn others(&self) -> usize {
        self.cells.len() - 1
    }

    /// Converts `other`, an index below [`Self::others`], to a side of the head and a distance from
    /// the head.
    pub fn place(&self, other: usize) -> (Side, usize) {
        if other < self.head { (LEFT, other + 1) } else { (RIGHT, other + 1 - self.head) }
    }
}

pub type Word = Box<[Cell]>;

/// A tape cut into words of equal length, one of which starts at position 0.
#[derive(Clone, Debug)]
pub struct Words {
    /// The word that the head is in.
    pub word: Word,
    /// The head's index within `word`.
    pub offset: u8,
    /// The words to the left and to the right of the head's word, with the furthest first. Long
    /// repetitions of a word are shortened.
    pub sides: [Vec<Word>; 2],
}

impl Words {
    /// Cuts `line` into words of `length` cells, and shortens long repetitions to `repeats` words.
    /// Returns `None` if `fuel` is too little to read the tape.
    pub fn of(line: &LongLine, length: u8, repeats: u8, fuel: &mut Fuel) -> Option<Self> {
        let (tape, head, length) = (line.compressed(), line.head(), usize::from(length));
        fuel.pay(line.bytes() / 8)?;
        let word_start = |position: &IBig| position - position.rem_euclid(IBig::from(length));
        let middle = word_start(&head);
        let offset = u8::try_from(head - &middle).ok()?;
        let mut words = Self { word: Word::default(), offset, sides: Default::default() };
        let (mut reader, mut position) =
            (tape.reader(), word_start(&tape.start).min(middle.clone()));
        loop {
            let mut word: Word = vec![BLANK; length].into();
            reader.read(&position, &mut word);
            let stretch = reader.periodic_length(&position, length);
            let alike = stretch.map(|cells| (cells / length).max(UBig::ONE));
            let (side, count) = match (UBig::try_from(&middle - &position), alike) {
                (Ok(gap), _) if gap.is_zero() => {
                    words.word = word;
                    position += length;
                    continue;
                }
                (Ok(gap), alike) => (LEFT, alike.into_iter().fold(gap / length, Ord::min)),
                (Err(_), Some(alike)) => (RIGHT, alike),
                (Err(_), None) => break,
            };
            let kept = at_most(&count, repeats.into());
            fuel.pay(48 + 32 * kept + 4 * position.as_sign_words().1.len())?;
            words.sides[side].extend(std::iter::repeat_n(word, kept));
            position += count * length;
        }
        words.sides[RIGHT].reverse();
        Some(words)
    }
}

fn at_most(count: &UBig, most: usize) -> usize {
    usize::try_from(count).map_or(most, |count| count.min(most))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::machine::{Line, Tape};

    /// Generates a partly compressed tape, the same tape as plain cells with wide blank margins,
    /// and the head's index in those cells.
    fn line() -> impl Strategy<Value = (LongLine, Vec<Cell>, usize)> {
        let run = (vec(0..3u16, 1..4), 1..14u8)
            .prop_map(|(pattern, count)| Run { pattern: pattern.into(), count: count.into() });
        let parts =
            (vec(run.clone(), 0..3), vec(0..3u16, 0..9), vec(run, 0..3), -40..40i64, -9..9i64);
        parts.prop_map(|(left, cells, right, head, origin)| {
            let mut line = Tape::plain(Vec::new()).line().unwrap().clone();
            line.replace(Line { cells, start: 0, head }, origin.into(), [left, right]);
            let mut all = vec![BLANK; 360];
            line.compressed().read(&IBig::from(-180), &mut all);
            (line, all, (180 + head + origin) as usize)
        })
    }

    /// Drops the blank words at the start of `words`, and shortens each repetition to two words.
    fn shortened<'a>(words: impl Iterator<Item = &'a [Cell]>) -> Vec<&'a [Cell]> {
        let words: Vec<_> =
            words.skip_while(|word| word.iter().all(|&cell| cell == BLANK)).collect();
        words.chunk_by(|a, b| a == b).flat_map(|alike| alike.iter().take(2).copied()).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1936), failure_persistence: None, cases: 2000, ..Default::default() })]

        #[test]
        fn cutting_runs_short_keeps_every_stretch((line, all, head) in line(), width in 1..5usize) {
            let cells = Cells::of(&line, width, &mut Fuel::new(u64::MAX)).unwrap();
            let whole = Cells { cells: all, head };
            let stretches = |cells: &Cells| -> BTreeSet<_> {
                let stretch = |(side, distance): (Side, usize)| {
                    let stretch: Vec<_> = (0..width).map(|at| cells.get(side, distance + at)).collect();
                    (side, distance == 1, stretch)
                };
                (0..cells.others()).map(|other| stretch(cells.place(other))).collect()
            };
            prop_assert_eq!((cells.under_head(), stretches(&cells)), (whole.under_head(), stretches(&whole)));
        }

        #[test]
        fn words_are_those_of_the_whole_line((line, all, head) in line(), length in 1..7usize) {
            let words = Words::of(&line, length as u8, 2, &mut Fuel::new(u64::MAX)).unwrap();
            let (left, rest) = all.split_at(head - head % length);
            let (word, right) = rest.split_at(length);
            prop_assert_eq!((&*words.word, usize::from(words.offset)), (word, head % length));
            let sides = words.sides.each_ref().map(|side| shortened(side.iter().map(|word| &**word)));
            prop_assert_eq!(sides, [shortened(left.chunks(length)), shortened(right.chunks(length).rev())]);
        }
    }
}
