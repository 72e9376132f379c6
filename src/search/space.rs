//! Stores the search's configurations in a form that is cheap to copy and to compare, however long
//! the tapes are.
//!
//! A tape is the cell under its head and a stack of cells on each side. The stacks are interned
//! linked lists, so equal stacks share one number, and a configuration is a few integers. Head
//! positions are left out, because two configurations that differ only by a shift have the same
//! future.

use super::interner::{Id, Interner};
use crate::machine::{BLANK, Cell, Configuration, Matcher};

/// The id of the stack that holds only blanks, without end. Pushing a blank onto that stack gives the
/// same stack, and so the same id.
const BLANKS: Id = 0;

/// A configuration's record holds the state, then three integers for each tape, then the variables.
/// `LEFT`, `HEAD` and `RIGHT` are the offsets of a tape's left stack, current cell and right stack
/// among its three.
const LEFT: usize = 0;
const HEAD: usize = 1;
const RIGHT: usize = 2;
const TAPE_WORDS: usize = 3;

#[inline(always)]
fn tape_offset(tape: usize) -> usize {
    1 + TAPE_WORDS * tape
}

#[derive(Debug)]
pub struct Space {
    tapes: usize,
    /// All stacks of cells. Each is a record of its top cell and the number of the stack below
    /// that.
    stacks: Interner,
    configurations: Interner,
    /// A buffer for the record of the configuration that is being built.
    record: Vec<u32>,
    variables: Vec<Cell>,
    /// The cells that [`Self::load`] has yet to push onto the starting configuration's stacks. Each
    /// list comes with its stack's index in `record`, and has the cell furthest from the head last.
    unloaded: Vec<(usize, Vec<Cell>)>,
}

impl Space {
    /// Prepares a store in which `start` becomes configuration 0. Call [`Self::load`] until
    /// [`Self::len`] is 1 before using it.
    pub fn new(start: &Configuration) -> Self {
        let mut record = vec![start.state() as u32];
        let mut unloaded = Vec::new();
        for line in start.tapes().iter().filter_map(|tape| Some(tape.line()?.near())) {
            let (used, head) = (line.used(), line.head);
            // On a blank tape the head may be any distance from the buffer, so both stacks are
            // taken to start at the head, which leaves them empty.
            let place = |index| if used.is_empty() { head } else { line.start + index as i64 };
            let (first, end) = (place(used.start), place(used.end));
            let left = (first..head).rev().map(|position| line.get(position));
            let right = (head + 1..end).map(|position| line.get(position));
            unloaded.push((record.len() + LEFT, left.collect()));
            unloaded.push((record.len() + RIGHT, right.collect()));
            record.extend([BLANKS, line.get(head).into(), BLANKS]);
        }
        let variables = start.variables().to_vec();
        record.extend(variables.iter().map(|&cell| u32::from(cell)));
        let mut stacks = Interner::new(2);
        stacks.intern(&[BLANK.into(), BLANKS]);
        let (tapes, configurations) = (start.tapes().len(), Interner::new(record.len()));
        Self { tapes, stacks, configurations, record, variables, unloaded }
    }

    /// Loads one more cell of the starting configuration, or stores that configuration once all
    /// cells are loaded. Loading cell by cell lets a long input be spread over several time slices.
    pub fn load(&mut self) {
        let Some((word, cells)) = self.unloaded.last_mut() else {
            self.configurations.intern(&self.record);
            return;
        };
        match cells.pop() {
            Some(cell) => {
                self.record[*word] = self.stacks.intern(&[cell.into(), self.record[*word]])
            }
            None => drop(self.unloaded.pop()),
        }
    }

    /// Returns how many different configurations are stored.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.configurations.len()
    }

    /// Returns how many integers one configuration's record has.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.record.len()
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.stacks.bytes() + self.configurations.bytes()
    }

    pub fn state(&self, id: Id) -> usize {
        self.configurations.get(id)[0] as usize
    }

    /// Fills `entries` with the matcher's entries that could fire in configuration `id`.
    pub fn choices(&self, matcher: &Matcher, id: Id, entries: &mut Vec<usize>) {
        let record = self.configurations.get(id);
        entries.clear();
        for entry in
            matcher.choices(record[0] as usize, |tape| record[tape_offset(tape) + HEAD] as Cell)
        {
            entries.push(entry);
        }
    }

    /// Returns the number of the configuration that firing `entry` in configuration `id` leads to.
    /// A new configuration gets the next unused number.
    pub fn successor(&mut self, matcher: &Matcher, id: Id, entry: usize) -> Id {
        let (record, variables) = (self.record.as_mut_slice(), self.variables.as_mut_slice());
        record.copy_from_slice(self.configurations.get(id));
        record[0] = matcher.entry(entry).next as u32;
        let first_variable = tape_offset(self.tapes);
        for index in 0..variables.len() {
            variables[index] = record[first_variable + index] as Cell;
        }
        for tape in 0..self.tapes {
            let words = &mut record[tape_offset(tape)..][..TAPE_WORDS];
            let (written, shift) = matcher.apply(entry, tape, words[HEAD] as Cell, variables);
            words[HEAD] = written.into();
            if shift != 0 {
                let (behind, ahead) = if shift > 0 { (LEFT, RIGHT) } else { (RIGHT, LEFT) };
                words[behind] = self.stacks.intern(&[written.into(), words[behind]]);
                let top = self.stacks.get(words[ahead]);
                (words[HEAD], words[ahead]) = (top[0], top[1]);
            }
        }
        for index in 0..variables.len() {
            record[first_variable + index] = variables[index].into();
        }
        self.configurations.intern(record)
    }

    /// Returns the cells of one tape of configuration `id`, from the first non-blank cell to the
    /// last.
    pub fn contents(&self, matcher: &Matcher, id: Id, tape: usize, work: &mut usize) -> Vec<Cell> {
        let words = &self.configurations.get(id)[tape_offset(tape)..];
        let mut cells = self.unstack(words[LEFT]);
        cells.reverse();
        cells.push(words[HEAD] as Cell);
        cells.extend(self.unstack(words[RIGHT]));
        *work += 4 * cells.len();
        cells.iter_mut().for_each(|cell| *cell = matcher.edge().unmark(*cell));
        cells.truncate(cells.iter().rposition(|&cell| cell != BLANK).map_or(0, |last| last + 1));
        cells.drain(..cells.iter().position(|&cell| cell != BLANK).unwrap_or(0));
        cells
    }

    /// Returns the cells of `stack`, starting with the top.
    fn unstack(&self, mut stack: Id) -> Vec<Cell> {
        let mut cells = Vec::new();
        while stack != BLANKS {
            let top = self.stacks.get(stack);
            cells.push(top[0] as Cell);
            stack = top[1];
        }
        cells
    }
}
