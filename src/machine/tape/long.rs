//! A line that may outgrow memory and machine integers.
//!
//! Only the cells near the head are held one by one. The rest lie on either side as runs, which
//! are expanded as the head comes near.
//!
//! A bounded line lies between blanks that no rule reads. Its machine stops there as for want of
//! any rule, so the loops, the accelerator and the deciders are right without knowing of the ends.

use dashu_int::IBig;

use super::{
    compressed::{CompressedTape, Run},
    line::Line,
    surface::Overflow,
};
use crate::{
    limits,
    machine::{
        cell::{BLANK, Cell},
        edge::Edge,
    },
};

#[derive(Clone, Debug)]
pub struct LongLine {
    near: Line,
    /// The position of `near`'s position 0.
    origin: IBig,
    /// Left and right of `near`, the nearest last.
    far: [Vec<Run<'static>>; 2],
    /// It is at position 0, if there is one.
    edge: Edge,
    /// If it is bounded: it holds this many cells from position 0.
    length: Option<usize>,
}

impl LongLine {
    /// `cells` start at position 0.
    pub fn new(mut cells: Vec<Cell>, head: i64, edge: Edge) -> Self {
        if edge.exists() {
            cells.resize(cells.len().max(1), BLANK);
            cells[0] = edge.mark(cells[0]);
        }
        let near = Line { cells, start: 0, head };
        Self { near, origin: IBig::ZERO, far: Default::default(), edge, length: None }
    }

    /// A bounded line with no cells yet.
    pub fn bounded(head: i64) -> Self {
        Self { length: Some(0), ..Self::new(Vec::new(), head, Edge::NONE) }
    }

    /// `None` unless it is bounded.
    #[inline(always)]
    pub fn length(&self) -> Option<usize> {
        self.length
    }

    /// Lets `edit` change a bounded line, which it gets as just its cells, from position 0.
    pub fn edit_bounded<T>(&mut self, edit: impl FnOnce(&mut Line) -> T) -> T {
        self.flatten();
        let result = edit(&mut self.near);
        self.length = Some(self.near.cells.len());
        result
    }

    /// Holds a bounded line's cells one by one, and nothing beyond them.
    fn flatten(&mut self) {
        let length = self.length.unwrap_or(0);
        let is_flat = self.origin.is_zero() && self.near.start == 0 && !self.has_far_runs();
        if !is_flat || self.near.cells.len() != length {
            let mut cells = vec![BLANK; length];
            self.compressed().read(&IBig::ZERO, &mut cells);
            let head = i64::try_from(self.head()).unwrap_or_default();
            self.replace(Line { cells, start: 0, head }, IBig::ZERO, Default::default());
        }
    }

    /// Takes what the line has come to by other means than steps. `near` lies at `origin`.
    pub fn replace(&mut self, near: Line, origin: IBig, far: [Vec<Run<'static>>; 2]) {
        (self.near, self.origin, self.far) = (near, origin, far);
    }

    #[inline(always)]
    pub fn near(&self) -> &Line {
        &self.near
    }

    /// The head must keep within the reach of the last [`Self::expand`].
    #[inline(always)]
    pub fn near_mut(&mut self) -> &mut Line {
        &mut self.near
    }

    #[inline(always)]
    pub fn has_far_runs(&self) -> bool {
        !(self.far[0].is_empty() && self.far[1].is_empty())
    }

    pub fn head(&self) -> IBig {
        &self.origin + self.near.head
    }

    /// As the table sees it, with any mark at the edge.
    pub fn compressed(&self) -> CompressedTape<'_> {
        self.around(vec![Run::once(&self.near.cells)])
    }

    /// The same, with long stretches of one cell near the head as runs too. That takes a scan.
    pub fn fully_compressed(&self) -> CompressedTape<'_> {
        const STRIDE: usize = 256;
        let cells = &self.near.cells[..];
        let (mut runs, mut taken, mut at) = (Vec::new(), 0, 0);
        while at < cells.len() {
            let mut end = at;
            while matches!(cells.get(end..=end + STRIDE), Some(part) if part[1..] == part[..STRIDE])
            {
                end += STRIDE;
            }
            if end > at {
                runs.push(Run::once(&cells[taken..at]));
                runs.push(Run { count: (end - at).into(), ..Run::once(&cells[at..=at]) });
                taken = end;
            }
            at = end + STRIDE;
        }
        runs.push(Run::once(&cells[taken..]));
        self.around(runs)
    }

    /// The far runs, around these that spell the near cells.
    fn around<'a>(&'a self, mut near: Vec<Run<'a>>) -> CompressedTape<'a> {
        let [left, right] = &self.far;
        let mut runs: Vec<_> = left.iter().map(Run::borrowed).collect();
        let start =
            runs.iter().fold(&self.origin + self.near.start, |start, run| start - run.length());
        runs.append(&mut near);
        runs.extend(right.iter().rev().map(Run::borrowed));
        CompressedTape { start, runs }
    }

    /// As people see it.
    pub fn unmarked(&self) -> CompressedTape<'_> {
        let mut tape = self.compressed();
        if self.edge.exists() {
            tape.edit_unique(&IBig::ZERO, |cell| self.edge.unmark(cell));
        }
        tape
    }

    /// Brings in the cells within `reach` of the head.
    pub fn expand(&mut self, reach: u64) -> Result<(), Overflow> {
        let (line, reach) = (&mut self.near, reach as i64);
        let lacking = [line.start - (line.head - reach), line.head + reach + 1 - line.end()];
        let [mut before, after] = [0, 1].map(|side| {
            // More than is needed, so that the line is seldom copied.
            let wanted =
                if lacking[side] > 0 { lacking[side] as usize + line.cells.len() / 4 } else { 0 };
            take_cells(&mut self.far[side], wanted, side == 0)
        });
        before.reverse();
        line.extend(&before, &after);
        if line.cells.len() > limits::TAPE_CELLS {
            // A bounded line is within the limit, without the blanks around it.
            self.length.ok_or(Overflow::Tape)?;
            self.flatten();
        }
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        let run_bytes = |run: &Run| {
            size_of::<Run>() + size_of_val(&run.pattern[..]) + size_of_val(run.count.as_words())
        };
        self.near.bytes() + self.far.iter().flatten().map(run_bytes).sum::<usize>()
    }
}

/// At least `wanted` cells, the nearest first.
fn take_cells(runs: &mut Vec<Run>, wanted: usize, leftwards: bool) -> Vec<Cell> {
    let mut cells = Vec::new();
    while let Some(run) = runs.last_mut().filter(|_| cells.len() < wanted) {
        let needed = (wanted - cells.len()).div_ceil(run.pattern.len());
        let count = usize::try_from(&run.count).map_or(needed, |count| count.min(needed));
        let mut taken = run.pattern.repeat(count);
        if leftwards {
            taken.reverse();
        }
        cells.extend(taken);
        run.count -= count;
        if run.count.is_zero() {
            runs.pop();
        }
    }
    cells.resize(cells.len().max(wanted), BLANK);
    cells
}
