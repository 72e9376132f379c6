//! A stepper whose tape and step count may outgrow memory and machine integers.
//!
//! The stepper holds only the cells near the head. The rest lie folded on either side, as patterns
//! that repeat, and are unfolded as the head comes near.

use std::sync::Arc;

use dashu_int::{IBig, UBig};

use super::{
    alphabet::{BLANK, Cell},
    breakpoints::Breakpoints,
    ending::Ending,
    line::Line,
    stepper::{Compiled, Stepper},
    strip::{Stretch, Strip},
    tape::{Overflow, Tape},
};
use crate::{limits, program::StateId, source::Span};

/// The work in one slice, in plain steps: a millisecond or so.
pub const SLICE: u32 = 1 << 18;

/// How far from the head a slice on a folded tape may go.
const FOLDED_REACH: u64 = 1 << 15;

#[derive(Clone, Debug)]
pub struct Fold {
    pub pattern: Vec<Cell>,
    pub repeats: UBig,
}

#[derive(Clone, Debug)]
pub struct Engine {
    pub stepper: Stepper,
    /// Steps that the stepper did not take itself.
    pub skipped: UBig,
    /// The position of the stepper's position 0.
    origin: IBig,
    /// Left and right of the stepper's cells, the nearest last.
    folds: [Vec<Fold>; 2],
}

impl Engine {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        Self {
            stepper: Stepper::new(compiled),
            skipped: UBig::ZERO,
            origin: IBig::ZERO,
            folds: Default::default(),
        }
    }

    pub fn steps(&self) -> UBig {
        &self.skipped + self.stepper.steps
    }

    /// Column and row.
    pub fn head(&self) -> (IBig, i64) {
        let (column, row) = self.stepper.tape.head();
        (&self.origin + column, row)
    }

    pub fn is_folded(&self) -> bool {
        self.folds.iter().any(|side| !side.is_empty())
    }

    /// `None` on the plane.
    pub fn strip(&self) -> Option<Strip<'_>> {
        let Tape::Line(line) = &self.stepper.tape else { return None };
        let [left, right] = self.folds.each_ref().map(|side| {
            side.iter()
                .map(|fold| Stretch { pattern: &fold.pattern, repeats: fold.repeats.clone() })
        });
        let mut stretches: Vec<_> = left.collect();
        let start = stretches
            .iter()
            .fold(&self.origin + line.start, |start, stretch| start - stretch.length());
        stretches.push(Stretch { pattern: &line.cells, repeats: UBig::ONE });
        stretches.extend(right.rev());
        Some(Strip { start, stretches })
    }

    /// Goes on from a configuration that was reached by other means. `near` lies at `origin`.
    pub fn resume(&mut self, state: StateId, near: Line, origin: IBig, folds: [Vec<Fold>; 2]) {
        (self.stepper.tape, self.origin, self.folds) = (Tape::Line(near), origin, folds);
        self.unfold(0);
        self.stepper.resume(state);
    }

    /// Fires up to `budget` rules one by one. Returns how many, and whether a breakpoint stopped it.
    pub fn run(&mut self, mut budget: u32, breakpoints: Option<&Breakpoints>) -> (u32, bool) {
        if self.is_folded() {
            let longest_move = self.stepper.compiled.table.longest_move.max(1);
            budget = budget.min((FOLDED_REACH / longest_move) as u32);
            self.unfold(u64::from(budget) * longest_move);
        }
        let before = self.stepper.steps;
        let paused = self.stepper.run(budget, breakpoints);
        ((self.stepper.steps - before) as u32, paused)
    }

    /// Brings in the cells within `reach` of the head, and those that a halt text would cover.
    fn unfold(&mut self, reach: u64) {
        let Tape::Line(line) = &mut self.stepper.tape else { return };
        let program = &self.stepper.compiled.program;
        let reach = reach as i64
            + program.halt_texts.iter().map(|halt| halt.text.len() as i64).max().unwrap_or(0);
        let lacking = [line.start - (line.head - reach), line.head + reach + 1 - line.end()];
        let [mut before, after] = [0, 1].map(|side| {
            // More than is needed, so that the line is seldom copied.
            let wanted =
                if lacking[side] > 0 { lacking[side] as usize + line.cells.len() / 4 } else { 0 };
            take_cells(&mut self.folds[side], wanted, side == 0)
        });
        before.reverse();
        line.extend(&before, &after);
        if line.cells.len() > limits::TAPE_CELLS {
            self.stepper.ending = Some(Ending::overflow(program, Span::default(), Overflow::Tape));
        }
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        let fold_bytes = |fold: &Fold| {
            size_of::<Fold>()
                + size_of_val(&fold.pattern[..])
                + size_of_val(fold.repeats.as_words())
        };
        self.stepper.bytes()
            + size_of_val(self.skipped.as_words()) * 2
            + self.folds.iter().flatten().map(fold_bytes).sum::<usize>()
    }
}

/// At least `wanted` cells, the nearest first.
fn take_cells(folds: &mut Vec<Fold>, wanted: usize, leftwards: bool) -> Vec<Cell> {
    let mut cells = Vec::new();
    while let Some(fold) = folds.last_mut().filter(|_| cells.len() < wanted) {
        let needed = (wanted - cells.len()).div_ceil(fold.pattern.len());
        let count = usize::try_from(&fold.repeats).map_or(needed, |repeats| repeats.min(needed));
        let mut taken = fold.pattern.repeat(count);
        if leftwards {
            taken.reverse();
        }
        cells.extend(taken);
        fold.repeats -= count;
        if fold.repeats.is_zero() {
            folds.pop();
        }
    }
    cells.resize(cells.len().max(wanted), BLANK);
    cells
}
