//! A closed set of n-grams, and the checker that verifies it. `ngrams.rs` explains the technique.
//!
//! The set describes tapes of letters, where a letter is a cell's symbol with an optional history.
//! A configuration is in the set if its window (the state and the letters around the head) is
//! listed, and so is every n-gram further out on each side. The checker ignores what the histories
//! mean: any choice of letters is sound, as long as each step writes a letter for the right symbol.

use rustc_hash::FxHashMap;

use super::{
    attempt::{ClosedSet, Numbered},
    excerpt::Cells,
    step::{Control, LEFT, RIGHT, Side},
};
use crate::{
    decide::{decider::Fuel, verdict::Verdict},
    machine::{Cell, Table},
};

pub const WIDEST: usize = 8;

/// A tape symbol, with or without a history. A letter below the table's width is the plain symbol
/// with that number.
pub type Letter = u16;
/// An n-gram: neighbouring letters in order from the head outwards, padded with zeros.
pub type Gram = [Letter; WIDEST];

/// The part of a configuration around the head: the state, the letter under the head, and the
/// n-gram next to the head on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    pub control: Control,
    pub letter: Letter,
    pub sides: [Gram; 2],
}

#[derive(Clone, Debug)]
pub struct NGramSet {
    /// The number of letters in an n-gram.
    pub width: usize,
    pub history: u8,
    pub start: (Control, Cells),
    /// The tape symbol of each letter that has a history, indexed by the letter minus the table's
    /// width.
    pub history_cells: Vec<Cell>,
    /// The letter that the machine writes, for each state and letter read. Where there is no entry,
    /// it writes the plain symbol.
    pub rewrites: FxHashMap<(Control, Letter), Letter>,
    pub windows: Numbered<Window>,
    /// The n-grams that may occur beyond the window, for each side. The key is an n-gram without
    /// its last letter, and the value lists the possible last letters.
    pub endings: [FxHashMap<Gram, Vec<Letter>>; 2],
}

/// The first claims say that the set has each n-gram of the starting tape. Then one claim for each
/// window says that a step from that window stays in the set.
impl ClosedSet for NGramSet {
    fn claims(&self) -> usize {
        self.start.1.others() + self.windows.len()
    }

    fn check(&self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()> {
        let tape = &self.start.1;
        fuel.burn(8);
        if let Some(index) = claim.checked_sub(tape.others()) {
            return self.check_step(self.windows[index], table, fuel);
        }
        match tape.place(claim) {
            (_, 1) => self.has_window(&self.first_window()),
            (side, distance) => self.has_gram(side, self.first_gram(side, distance), fuel),
        }
    }

    fn verdict(&self) -> Verdict {
        Verdict::NGrams {
            width: self.width as u8,
            history: self.history,
            windows: self.windows.len(),
        }
    }
}

impl NGramSet {
    pub fn first_window(&self) -> Window {
        let sides = [LEFT, RIGHT].map(|side| self.first_gram(side, 1));
        Window { control: self.start.0, letter: self.start.1.under_head(), sides }
    }

    /// Returns the n-gram of the starting tape that begins `distance` cells from the head on
    /// `side`.
    pub fn first_gram(&self, side: Side, distance: usize) -> Gram {
        self.gram(|at| self.start.1.get(side, distance + at))
    }

    /// Checks that a step from any configuration with this window leads to a configuration in the
    /// set. Returns `None` if not.
    fn check_step(&self, window: Window, table: &Table, fuel: &mut Fuel) -> Option<()> {
        let cell = |letter: Letter| match usize::from(letter).checked_sub(table.width) {
            Some(index) => self.history_cells.get(index).copied(),
            None => Some(letter),
        };
        let step = window.control.step(table, cell(window.letter)?)?;
        let written = *self.rewrites.get(&(window.control, window.letter)).unwrap_or(&step.write);
        (cell(written)? == step.write).then_some(())?;
        let Some(side) = step.side else {
            return self.has_window(&Window { control: step.next, letter: written, ..window });
        };
        let (ahead, behind) = (window.sides[side], window.sides[1 - side]);
        self.has_gram(1 - side, behind, fuel)?;
        let mut next = Window { control: step.next, letter: ahead[0], sides: window.sides };
        next.sides[1 - side] = self.gram(|at| if at == 0 { written } else { behind[at - 1] });
        let ending_in =
            |last| self.gram(|at| if at + 1 < self.width { ahead[at + 1] } else { last });
        for &last in self.endings[side].get(&ending_in(0))? {
            fuel.burn(8);
            next.sides[side] = ending_in(last);
            self.has_window(&next)?;
        }
        Some(())
    }

    fn gram(&self, letter: impl Fn(usize) -> Letter) -> Gram {
        std::array::from_fn(|at| if at < self.width { letter(at) } else { 0 })
    }

    fn has_window(&self, window: &Window) -> Option<()> {
        self.windows.contains(window).then_some(())
    }

    fn has_gram(&self, side: Side, mut gram: Gram, fuel: &mut Fuel) -> Option<()> {
        let last = std::mem::take(&mut gram[self.width - 1]);
        let endings = self.endings[side].get(&gram)?;
        fuel.burn(endings.len() / 16);
        endings.contains(&last).then_some(())
    }
}
