//! A run-length encoded view of a one-dimensional tape of any length.

use std::borrow::Cow;

use dashu_int::{IBig, UBig};

use crate::machine::cell::{BLANK, Cell};

/// A tape as a sequence of repeated patterns, from left to right. Every cell outside them is blank.
pub struct CompressedTape<'a> {
    /// The position of the first run's first cell.
    pub start: IBig,
    pub runs: Vec<Run<'a>>,
}

/// A stretch of tape that consists of `pattern` repeated `count` times.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    pub pattern: Cow<'a, [Cell]>,
    pub count: UBig,
}

impl<'a> Run<'a> {
    pub fn once(cells: &'a [Cell]) -> Self {
        Self { pattern: cells.into(), count: UBig::ONE }
    }

    pub fn borrowed(&self) -> Run<'_> {
        Run { pattern: Cow::Borrowed(&self.pattern), count: self.count.clone() }
    }

    pub fn length(&self) -> UBig {
        &self.count * self.pattern.len()
    }
}

impl CompressedTape<'_> {
    pub fn non_blank(&self) -> UBig {
        let count_non_blank =
            |pattern: &[Cell]| pattern.iter().filter(|&&cell| cell != BLANK).count();
        self.runs
            .iter()
            .fold(UBig::ZERO, |sum, run| sum + &run.count * count_non_blank(&run.pattern))
    }

    /// Returns the position of the first non-blank cell and the position just past the last, or
    /// `None` if the tape is blank.
    pub fn extent(&self) -> Option<(IBig, IBig)> {
        let mut position = self.start.clone();
        let (mut first, mut end) = (None, None);
        for run in &self.runs {
            let next = &position + run.length();
            if let Some(before) = run.pattern.iter().position(|&cell| cell != BLANK) {
                first.get_or_insert_with(|| &position + before);
                end = run
                    .pattern
                    .iter()
                    .rev()
                    .position(|&cell| cell != BLANK)
                    .map(|after| &next - after);
            }
            position = next;
        }
        first.zip(end)
    }

    /// Replaces the cell at `position` by what `edit` makes of it. The cell's value must occur
    /// nowhere else on the tape, which guarantees that its pattern is not repeated.
    pub fn edit_unique(&mut self, position: &IBig, edit: impl FnOnce(Cell) -> Cell) {
        let mut reader = self.reader();
        let offset =
            reader.seek(position).and_then(|(_, start)| usize::try_from(position - start).ok());
        let index = self.runs.len() - reader.runs.len();
        if let (Some(offset), Some(&Run { pattern: Cow::Borrowed(cells), .. })) =
            (offset, self.runs.get(index))
        {
            let edited = Run { pattern: vec![edit(cells[offset])].into(), count: UBig::ONE };
            let parts = [Run::once(&cells[..offset]), edited, Run::once(&cells[offset + 1..])];
            self.runs.splice(index..=index, parts);
        }
    }

    /// Fills `window` with the cells from position `from` on.
    pub fn read(&self, from: &IBig, window: &mut [Cell]) {
        self.reader().read(from, window);
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader { runs: &self.runs, start: self.start.clone() }
    }
}

/// A cursor that reads a compressed tape from left to right, without scanning earlier runs again.
#[derive(Clone)]
pub struct Reader<'a> {
    runs: &'a [Run<'a>],
    start: IBig,
}

impl<'a> Reader<'a> {
    /// Advances to the first run that ends after `position`, and returns that run and its starting
    /// position.
    pub fn seek(&mut self, position: &IBig) -> Option<(&'a Run<'a>, &IBig)> {
        while let [first, rest @ ..] = self.runs {
            let end = &self.start + first.length();
            if *position < end {
                return Some((first, &self.start));
            }
            (self.runs, self.start) = (rest, end);
        }
        None
    }

    /// Returns a number of cells from `position` over which the tape is certain to repeat with this
    /// period. Returns `None` if only blanks remain, which repeat for ever.
    pub fn periodic_length(&mut self, position: &IBig, period: usize) -> Option<UBig> {
        let (run, start) = self.seek(position)?;
        let Ok(passed) = UBig::try_from(position - start) else {
            return UBig::try_from(start - position).ok();
        };
        let pattern = &run.pattern[..];
        if run.count.is_one() {
            let rest = &pattern[&passed % pattern.len()..];
            let matching = rest.iter().skip(period).zip(rest).take_while(|(a, b)| a == b).count();
            return Some((period + matching).min(rest.len()).into());
        }
        let is_periodic = pattern.iter().cycle().skip(period).zip(pattern).all(|(a, b)| a == b);
        Some(if is_periodic { run.length() - passed } else { UBig::ZERO })
    }

    /// Fills `window` with the cells from position `from` on. `from` must not lie left of an
    /// earlier read.
    pub fn read(&mut self, from: &IBig, window: &mut [Cell]) {
        window.fill(BLANK);
        self.seek(from);
        let at_most = |number: UBig, most: usize| {
            usize::try_from(number).map_or(most, |number| number.min(most))
        };
        let (lead, mut skipped) = match UBig::try_from(from - &self.start) {
            Ok(skipped) => (0, skipped),
            Err(_) => (
                at_most(UBig::try_from(&self.start - from).unwrap_or_default(), window.len()),
                UBig::ZERO,
            ),
        };
        let mut rest = &mut window[lead..];
        for run in self.runs.iter().filter(|run| !run.pattern.is_empty()) {
            if rest.is_empty() {
                break;
            }
            let pattern = &run.pattern[..];
            let mut at = &skipped % pattern.len();
            let count = at_most(run.length() - std::mem::take(&mut skipped), rest.len());
            let (now, later) = rest.split_at_mut(count);
            for cell in now {
                *cell = pattern[at];
                at = if at + 1 == pattern.len() { 0 } else { at + 1 };
            }
            rest = later;
        }
    }
}
