//! A one-dimensional tape, and the hot loop over it.

use std::ops::Range;

use super::surface::{Overflow, Surface};
use crate::{
    limits,
    machine::{
        cell::{BLANK, Cell},
        table::PackedAction,
    },
};

/// A one-dimensional tape held in a buffer. All cells outside the buffer are blank, and the head
/// may be outside it too.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub cells: Vec<Cell>,
    /// The position of `cells[0]`.
    pub start: i64,
    pub head: i64,
}

impl Line {
    #[inline(always)]
    pub fn index_of(&self, position: i64) -> Option<usize> {
        usize::try_from(position.checked_sub(self.start)?)
            .ok()
            .filter(|&index| index < self.cells.len())
    }

    #[inline(always)]
    pub fn get(&self, position: i64) -> Cell {
        self.index_of(position).map_or(BLANK, |index| self.cells.as_slice()[index])
    }

    /// The position just past the buffer.
    pub fn end(&self) -> i64 {
        self.start + self.cells.len() as i64
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    /// Adds cells at the buffer's ends.
    pub fn extend(&mut self, before: &[Cell], after: &[Cell]) {
        if !before.is_empty() || !after.is_empty() {
            self.cells = [before, &self.cells, after].concat();
            self.start -= before.len() as i64;
        }
    }

    /// Returns the range of indices in `cells` from the first non-blank cell to the last.
    pub fn used(&self) -> Range<usize> {
        let start = self.cells.iter().position(|&cell| cell != BLANK).unwrap_or(0);
        start..self.cells.iter().rposition(|&cell| cell != BLANK).map_or(0, |last| last + 1)
    }

    /// Fires rules until `budget` steps are taken, the head leaves the buffer, or the next action
    /// is an exit. `row` holds the current state, as the index of its row in `table`. Returns the
    /// number of steps.
    pub fn run(&mut self, table: &[PackedAction], row: &mut usize, budget: u32) -> u32 {
        let Some(first) = self.index_of(self.head) else { return 0 };
        let (index, left) = hot_loop(&mut self.cells, first, table, row, budget);
        self.head = self.start + index as isize as i64;
        budget - left
    }

    /// Reallocates the buffer so that it includes the head's cell, and returns that cell's index.
    /// Fails if the non-blank cells and the head span more than `most` cells. Spare room does not
    /// count, so the step that fails does not depend on how the buffer grew.
    #[cold]
    pub fn grow(&mut self, most: usize) -> Result<usize, Overflow> {
        let used = self.used();
        let (first, last) = if used.is_empty() {
            (self.head, self.head)
        } else {
            (self.start + used.start as i64, self.start + used.end as i64 - 1)
        };
        let (low, high) = (first.min(self.head), last.max(self.head));
        if high.abs_diff(low) >= most as u64 {
            return Err(Overflow::Tape);
        }
        let needed = (high - low) as usize + 1;
        let length = (2 * needed + 64).min(most);
        let start = low - ((length - needed) / 2) as i64;
        let mut cells = vec![BLANK; length];
        cells[(first - start) as usize..][..used.len()].copy_from_slice(&self.cells[used]);
        (self.cells, self.start) = (cells, start);
        Ok((self.head - start) as usize)
    }
}

/// The innermost stepping loop. It is never inlined, so that all of its variables stay in
/// registers.
#[inline(never)]
fn hot_loop(
    cells: &mut [Cell],
    mut index: usize,
    table: &[PackedAction],
    row: &mut usize,
    mut left: u32,
) -> (usize, u32) {
    let mut current = *row;
    while left > 0 {
        let Some(cell) = cells.get_mut(index) else { break };
        let entry = &table[current + usize::from(*cell)];
        if entry.next_row == PackedAction::EXIT {
            break;
        }
        *cell = entry.write;
        index = index.wrapping_add_signed(entry.shift.into());
        current = entry.next_row as usize;
        left -= 1;
    }
    *row = current;
    (index, left)
}

impl Surface for Line {
    #[inline(always)]
    fn read(&self) -> Cell {
        self.get(self.head)
    }

    #[inline(always)]
    fn write(&mut self, cell: Cell) -> Result<(), Overflow> {
        let index = match self.index_of(self.head) {
            Some(index) => index,
            None if cell == BLANK => return Ok(()),
            None => self.grow(limits::TAPE_CELLS)?,
        };
        self.cells.as_mut_slice()[index] = cell;
        Ok(())
    }

    #[inline(always)]
    fn shift(&mut self, right: i64, _: i64) -> Result<(), Overflow> {
        let head = self
            .head
            .checked_add(right)
            .filter(|head| head.unsigned_abs() <= limits::HEAD_DISTANCE);
        self.head = head.ok_or(Overflow::Distance)?;
        Ok(())
    }
}
