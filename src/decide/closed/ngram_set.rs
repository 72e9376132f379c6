//! A closed set of n-grams, and its checker.
//!
//! The tape holds letters, each of which stands for a cell. A configuration is in the set if its
//! window is, and so is every gram further out on either side. What a letter remembers beyond its
//! cell is the search's affair: any choice of letters is sound if it writes the right cells.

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

/// The first letters are the cells themselves.
pub type Letter = u16;
/// Neighbouring letters, from the head outwards, and then zeros.
pub type Gram = [Letter; WIDEST];

/// The head's letter, and the gram next to it on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    pub control: Control,
    pub letter: Letter,
    pub sides: [Gram; 2],
}

#[derive(Clone, Debug)]
pub struct NGramSet {
    /// Letters in a gram.
    pub width: usize,
    pub history: u8,
    pub start: (Control, Cells),
    /// The cells of the letters that come after the table's own.
    pub history_cells: Vec<Cell>,
    /// What is written over a letter, where that is not a bare cell.
    pub rewrites: FxHashMap<(Control, Letter), Letter>,
    pub windows: Numbered<Window>,
    /// The grams further out: by side and all their letters but the last, the last.
    pub endings: [FxHashMap<Gram, Vec<Letter>>; 2],
}

/// There is a claim for each gram of the starting tape, and then one for each window.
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

    /// Of the starting tape.
    pub fn first_gram(&self, side: Side, distance: usize) -> Gram {
        self.gram(|at| self.start.1.get(side, distance + at))
    }

    /// Whether a step from any configuration with this window leads to one in the set.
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
