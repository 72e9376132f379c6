//! A one-dimensional tape that may be too long for memory, and for 64-bit positions.
//!
//! Only the cells near the head are stored one by one. The far parts on either side are stored as
//! runs of repeated patterns, and are expanded as the head approaches.
//!
//! A bounded tape is stored between blanks, which no rule of its machine reads. The machine stops
//! at an end because no rule matches there, so the stepping loops, the accelerator and the deciders
//! need not know about the ends.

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
    /// The position on the whole tape that `near` counts as its position 0.
    origin: IBig,
    /// The compressed parts to the left and to the right of `near`. In each list, the run nearest
    /// the head is last.
    far: [Vec<Run<'static>>; 2],
    /// The left end of a one-way tape, which is at position 0. Other tapes have [`Edge::NONE`].
    edge: Edge,
    /// The number of cells of a bounded tape, which start at position 0. This is `None` for an
    /// infinite tape.
    length: Option<usize>,
}

impl LongLine {
    /// Builds an infinite tape that holds `cells` from position 0 on.
    pub fn new(mut cells: Vec<Cell>, head: i64, edge: Edge) -> Self {
        if edge.exists() {
            cells.resize(cells.len().max(1), BLANK);
            cells[0] = edge.mark(cells[0]);
        }
        let near = Line { cells, start: 0, head };
        Self { near, origin: IBig::ZERO, far: Default::default(), edge, length: None }
    }

    /// Builds a bounded tape that has no cells yet.
    pub fn bounded(head: i64) -> Self {
        Self { length: Some(0), ..Self::new(Vec::new(), head, Edge::NONE) }
    }

    /// Returns the number of cells of a bounded tape, or `None` if the tape is infinite.
    #[inline(always)]
    pub fn length(&self) -> Option<usize> {
        self.length
    }

    /// Lets `edit` change a bounded tape. `edit` gets a buffer of exactly the tape's cells, and the
    /// buffer's length afterwards becomes the tape's length.
    pub fn edit_bounded<T>(&mut self, edit: impl FnOnce(&mut Line) -> T) -> T {
        self.flatten();
        let result = edit(&mut self.near);
        self.length = Some(self.near.cells.len());
        result
    }

    /// Expands a bounded tape so that `near` holds exactly its cells, from position 0.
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

    /// Replaces the tape's contents and head, for example with the accelerator's result. `origin`
    /// is the position on the whole tape that `near` counts as 0.
    pub fn replace(&mut self, near: Line, origin: IBig, far: [Vec<Run<'static>>; 2]) {
        (self.near, self.origin, self.far) = (near, origin, far);
    }

    #[inline(always)]
    pub fn near(&self) -> &Line {
        &self.near
    }

    /// Returns the uncompressed cells around the head. If the tape has compressed parts, the caller
    /// must keep the head within the reach given to the last [`Self::expand`].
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

    /// Returns a view of the whole tape as the transition table sees it, so the leftmost cell of a
    /// one-way tape holds a marked symbol.
    pub fn compressed(&self) -> CompressedTape<'_> {
        self.around(vec![Run::once(&self.near.cells)])
    }

    /// Returns the same cells as [`Self::compressed`], but also compresses long stretches of one
    /// symbol near the head. This scans all of the uncompressed cells.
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

    /// Builds a view of the whole tape from the far runs and `near`, which must spell out the
    /// uncompressed cells.
    fn around<'a>(&'a self, mut near: Vec<Run<'a>>) -> CompressedTape<'a> {
        let [left, right] = &self.far;
        let mut runs: Vec<_> = left.iter().map(Run::borrowed).collect();
        let start =
            runs.iter().fold(&self.origin + self.near.start, |start, run| start - run.length());
        runs.append(&mut near);
        runs.extend(right.iter().rev().map(Run::borrowed));
        CompressedTape { start, runs }
    }

    /// Returns a view of the whole tape for display, without the mark on the leftmost cell of a
    /// one-way tape.
    pub fn unmarked(&self) -> CompressedTape<'_> {
        let mut tape = self.compressed();
        if self.edge.exists() {
            tape.edit_unique(&IBig::ZERO, |cell| self.edge.unmark(cell));
        }
        tape
    }

    /// Expands the compressed parts until every cell within `reach` of the head is in the buffer.
    pub fn expand(&mut self, reach: u64) -> Result<(), Overflow> {
        let (line, reach) = (&mut self.near, reach as i64);
        let lacking = [line.start - (line.head - reach), line.head + reach + 1 - line.end()];
        let [mut before, after] = [0, 1].map(|side| {
            // Expanding more cells than are needed means that the buffer is seldom copied.
            let wanted =
                if lacking[side] > 0 { lacking[side] as usize + line.cells.len() / 4 } else { 0 };
            take_cells(&mut self.far[side], wanted, side == 0)
        });
        before.reverse();
        line.extend(&before, &after);
        if line.cells.len() > limits::TAPE_CELLS {
            // A bounded tape's own cells are always within the limit, so it is enough to drop the
            // blanks around them.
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

/// Removes at least `wanted` cells from the near end of `runs`, and returns them with the nearest
/// first. Blanks make up any shortfall.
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
