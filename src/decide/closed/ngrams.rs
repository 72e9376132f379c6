//! Searches for a closed set of n-grams, a technique known as n-gram closed position sets.
//!
//! # Technique
//!
//! The search forgets most of the tape. It keeps windows, each of which is a state, the cell under
//! the head and `width` cells on each side. For each side it also keeps the set of n-grams
//! (sequences of `width` cells) that occur further out, but not where they occur. When the head
//! moves, the n-gram behind it joins that side's set. A new cell comes into view ahead, and may be
//! the last cell of any known n-gram that overlaps the window correctly. The search adds a window
//! for each possibility, until nothing new appears or a window halts.
//!
//! With `history`, a cell also records the last few (state, symbol) pairs that wrote it. That
//! distinguishes parts of the tape that hold the same symbols but play different roles.
//!
//! # Example
//!
//! The binary counter `1RB1LA2RZ_0LA0RB2RZ` halts only if it reads a 2. With a width of 1, and
//! brackets around the state and the cell under the head, its first windows are:
//!
//! ```text
//! 0 [A0] 0  →  1 [B0] 0  →  0 [A1] 0  →  0 [A0] 1  →  1 [B1] 0  →  0 [B0] 0
//! ```
//!
//! The last of these steps pushes a 1 out of the window on the left. From then on, a move to the
//! left may uncover a 0 or a 1, so `1 [B0] 0` also leads to `1 [A1] 0`. The search ends with 16
//! windows. None has a 2 under the head, so the counter never halts.
//!
//! # Limits
//!
//! The set cannot express anything that depends on distant cells, such as two runs having the same
//! length. The width and the history are each at most 8.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    attempt::{Checked, ClosedSet, Numbered, Search},
    excerpt::Cells,
    ngram_set::{Gram, Letter, NGramSet, Window},
    step::{Control, Side},
};
use crate::{
    decide::decider::{Attempt, Decider, Fuel, Subject},
    machine::{Cell, Table},
};

const LONGEST_HISTORY: usize = 8;
/// The cost of adding an entry to one of the search's tables, in plain steps.
const ENTRY_WORK: usize = 12;

/// The decider that looks for a closed set of n-grams. `width` is the number of cells in an n-gram,
/// and `history` is how many past writes each cell records. Neither may be more than 8.
#[derive(Clone, Copy)]
pub struct NGrams {
    pub width: u8,
    pub history: u8,
}

impl Decider for NGrams {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        Some(Box::new(Checked::new(NGramSearch::new(*self, subject, fuel)?)))
    }
}

/// The last transitions that wrote a cell, with the latest first. Each is an index into the
/// transition table plus 1, and 0 marks an unused place.
type History = [u32; LONGEST_HISTORY];

struct NGramSearch {
    set: NGramSet,
    /// The history of each letter that has one, in the same order as the set's `history_cells`.
    histories: Numbered<History>,
    /// Incomplete windows, each with the side towards which the head has just moved. The outermost
    /// letter on that side is unknown.
    open: FxHashSet<(Side, Window)>,
    /// The incomplete windows, indexed by their incomplete side and its known letters. A new n-gram
    /// that starts with those letters completes them.
    waiting: [FxHashMap<Gram, Vec<Window>>; 2],
    grams: usize,
}

impl Search for NGramSearch {
    fn satisfy(&mut self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()> {
        let tape = &self.set.start.1;
        if let Some(index) = claim.checked_sub(tape.others()) {
            return self.step(self.set.windows[index], table, fuel);
        }
        if let (side, distance @ 2..) = tape.place(claim) {
            self.add_gram(side, self.set.first_gram(side, distance), fuel);
        }
        Some(())
    }

    fn size(&self) -> usize {
        let set = &self.set;
        set.windows.len() + set.rewrites.len() + 2 * self.open.len() + 2 * self.grams
    }

    fn set(&self) -> &impl ClosedSet {
        &self.set
    }
}

impl NGramSearch {
    fn new(NGrams { width, history }: NGrams, subject: Subject, fuel: &mut Fuel) -> Option<Self> {
        let tape = Cells::of(subject.line()?, width.into(), fuel)?;
        let mut set = NGramSet {
            width: width.into(),
            history,
            start: (Control::of(subject.stepper), tape),
            history_cells: Vec::new(),
            rewrites: FxHashMap::default(),
            windows: Numbered::default(),
            endings: Default::default(),
        };
        set.windows.insert(set.first_window());
        let (histories, open, waiting) = Default::default();
        Some(Self { set, histories, open, waiting, grams: 0 })
    }

    fn step(&mut self, mut window: Window, table: &Table, fuel: &mut Fuel) -> Option<()> {
        fuel.burn(2 * ENTRY_WORK);
        let further = usize::from(window.letter).checked_sub(table.width);
        let read = further.map_or(window.letter, |index| self.set.history_cells[index]);
        let step = window.control.step(table, read)?;
        let written = match self.set.history {
            0 => step.write,
            _ => self.rewrite(window, read, step.write, table)?,
        };
        (window.control, window.letter) = (step.next, written);
        let Some(side) = step.side else {
            self.set.windows.insert(window);
            return Some(());
        };
        self.add_gram(1 - side, window.sides[1 - side], fuel);
        let behind = &mut window.sides[1 - side][..self.set.width];
        behind.rotate_right(1);
        behind[0] = written;
        window.letter = std::mem::take(&mut window.sides[side][0]);
        window.sides[side].rotate_left(1);
        if self.open.insert((side, window)) {
            let stem = window.sides[side];
            self.waiting[side].entry(stem).or_default().push(window);
            for &last in self.set.endings[side].get(&stem).into_iter().flatten() {
                fuel.burn(ENTRY_WORK);
                window.sides[side][self.set.width - 1] = last;
                self.set.windows.insert(window);
            }
        }
        Some(())
    }

    /// Returns the letter that a step from `window` writes: the symbol `write`, with this step
    /// added to the cell's history. Returns `None` if there are too many letters to number.
    fn rewrite(
        &mut self,
        window: Window,
        read: Cell,
        write: Cell,
        table: &Table,
    ) -> Option<Letter> {
        let Window { control, letter, .. } = window;
        if let Some(&known) = self.set.rewrites.get(&(control, letter)) {
            return Some(known);
        }
        let mut written = letter;
        if control.pending_move == 0 {
            let further = usize::from(letter).checked_sub(table.width);
            let mut history = further.map_or(History::default(), |index| self.histories[index]);
            history[..self.set.history.into()].rotate_right(1);
            history[0] = control.row + u32::from(read) + 1;
            let (index, is_new) = self.histories.insert_full(history);
            if is_new {
                self.set.history_cells.push(write);
            }
            written = Letter::try_from(table.width + index).ok()?;
        }
        self.set.rewrites.insert((control, letter), written);
        Some(written)
    }

    fn add_gram(&mut self, side: Side, gram: Gram, fuel: &mut Fuel) {
        let mut stem = gram;
        let last = std::mem::take(&mut stem[self.set.width - 1]);
        let endings = self.set.endings[side].entry(stem).or_default();
        fuel.burn(ENTRY_WORK / 2 + endings.len() / 16);
        if endings.contains(&last) {
            return;
        }
        endings.push(last);
        self.grams += 1;
        for mut window in self.waiting[side].get(&stem).into_iter().flatten().copied() {
            fuel.burn(ENTRY_WORK);
            window.sides[side] = gram;
            self.set.windows.insert(window);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{
        super::attempt::tests::{finished, is_confirmed, stepper},
        *,
    };
    use crate::machine::Stepper;

    const COUNTER: &str = "1RB1LA_0LA0RB_------";

    fn set_of(stepper: &Stepper, width: u8, history: u8) -> NGramSet {
        let fuel = &mut Fuel::new(u64::MAX);
        let search = NGramSearch::new(NGrams { width, history }, Subject::new(stepper), fuel);
        finished(stepper, search.unwrap()).set
    }

    #[test]
    fn the_example_at_the_top_of_this_file_is_right() {
        let set = set_of(&stepper("1RB1LA2RZ_0LA0RB2RZ", ""), 1, 0);
        let spell = |&Window { control, letter, sides: [left, right] }: &Window| {
            let state = if control.row == 0 { 'A' } else { 'B' };
            format!("{} [{state}{letter}] {}", left[0], right[0])
        };
        let windows: Vec<_> = set.windows.iter().map(spell).collect();
        let first = ["0 [A0] 0", "1 [B0] 0", "0 [A1] 0", "0 [A0] 1", "1 [B1] 0"];
        assert_eq!(windows[..5], first);
        assert!(["0 [B0] 0", "1 [A1] 0"].iter().all(|&later| windows.contains(&later.into())));
        assert!(windows.iter().all(|window| !window.contains('2')));
        assert_eq!(windows.len(), 16);
    }

    #[test]
    fn the_checker_rejects_a_set_that_lacks_any_window_or_gram() {
        let stepper = stepper(COUNTER, "1101");
        for (width, history) in [(1, 0), (3, 0), (2, 2)] {
            let set = set_of(&stepper, width, history);
            assert!(is_confirmed(&set, &stepper));
            for index in 0..set.windows.len() {
                let mut damaged = set.clone();
                damaged.windows.swap_remove_index(index);
                assert!(!is_confirmed(&damaged, &stepper));
            }
            for (side, endings) in set.endings.iter().enumerate() {
                for (stem, last) in
                    endings.iter().flat_map(|(stem, all)| all.iter().map(move |last| (stem, last)))
                {
                    let mut damaged = set.clone();
                    damaged.endings[side].get_mut(stem).unwrap().retain(|other| other != last);
                    assert!(!is_confirmed(&damaged, &stepper));
                }
            }
        }
    }

    #[test]
    fn the_checker_rejects_a_letter_for_the_wrong_cell() {
        let stepper = stepper(COUNTER, "");
        let set = set_of(&stepper, 2, 2);
        assert!(!set.history_cells.is_empty());
        for index in 0..set.history_cells.len() {
            let mut damaged = set.clone();
            damaged.history_cells[index] ^= 1;
            assert!(!is_confirmed(&damaged, &stepper));
        }
    }

    #[test]
    fn the_checker_rejects_the_set_of_another_machine_or_tape() {
        let counter = stepper(COUNTER, "");
        let mut set = set_of(&counter, 2, 0);
        assert!(!is_confirmed(&set, &stepper("1RB1LA_0LA0RC_------", "")));
        let other = stepper(COUNTER, "00000000001");
        set.start.1 =
            Cells::of(other.classic_line().unwrap(), 2, &mut Fuel::new(u64::MAX)).unwrap();
        set.endings[1].values_mut().for_each(|endings| endings.truncate(1));
        assert!(!is_confirmed(&set, &counter));
    }
}
