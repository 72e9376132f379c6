//! N-gram closed position sets.
//!
//! It keeps only the cells around the head, and which stretches of `width` cells (grams) occur
//! further out on each side. When the head moves, any gram that fits may come into view. With
//! `history`, a cell also holds the last few (state, symbol) pairs that wrote it, which tells apart
//! stretches that look alike.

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
/// What it costs to add to a table, in plain steps.
const ENTRY_WORK: usize = 12;

/// Neither may be more than 8.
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

/// Entries of the table, counted from 1, the latest first.
type History = [u32; LONGEST_HISTORY];

struct NGramSearch {
    set: NGramSet,
    /// Of the set's further letters. The latest entry says which cell.
    histories: Numbered<History>,
    /// Windows that lack their last letter on a side, since the head has just moved that way.
    open: FxHashSet<(Side, Window)>,
    /// The same, by side and the letters that they have there.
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

    /// The letter that a step leaves. `None` if there are too many letters.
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
