//! A stepper whose tape and step count may outgrow memory and machine integers.
//!
//! The stepper holds only the cells near the head. The rest lie folded on either side, as patterns
//! that repeat, and are unfolded as the head comes near.

use std::sync::Arc;

use dashu_int::{IBig, UBig};

use super::{
    alphabet::{BLANK, Cell},
    breakpoints::Breakpoints,
    compiled::Compiled,
    ending::Ending,
    stepper::Stepper,
    tape::{CompressedTape, Line, Overflow, Run, Tape},
};
use crate::{limits, program::StateId, source::Span};

/// The work in one slice, in plain steps: a millisecond or so.
pub const SLICE: u32 = 1 << 18;

/// How far from the head a slice on a folded tape may go.
const EXPANDED_REACH: u64 = 1 << 15;

#[derive(Clone, Debug)]
pub struct FarRun {
    pub pattern: Vec<Cell>,
    pub count: UBig,
}

#[derive(Clone, Debug)]
pub struct Engine {
    pub stepper: Stepper,
    /// Steps that the stepper did not take itself.
    pub skipped: UBig,
    /// The position of the stepper's position 0.
    origin: IBig,
    /// Left and right of the stepper's cells, the nearest last.
    far: [Vec<FarRun>; 2],
}

impl Engine {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        Self {
            stepper: Stepper::new(compiled),
            skipped: UBig::ZERO,
            origin: IBig::ZERO,
            far: Default::default(),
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

    pub fn has_far_runs(&self) -> bool {
        self.far.iter().any(|side| !side.is_empty())
    }

    /// `None` on the plane.
    pub fn compressed(&self) -> Option<CompressedTape<'_>> {
        let Tape::Line(line) = &self.stepper.tape else { return None };
        let [left, right] = self.far.each_ref().map(|side| {
            side.iter().map(|run| Run { pattern: &run.pattern, count: run.count.clone() })
        });
        let mut runs: Vec<_> = left.collect();
        let start = runs.iter().fold(&self.origin + line.start, |start, run| start - run.length());
        runs.push(Run { pattern: &line.cells, count: UBig::ONE });
        runs.extend(right.rev());
        Some(CompressedTape { start, runs })
    }

    /// Goes on from a configuration that was reached by other means. `near` lies at `origin`.
    pub fn resume(&mut self, state: StateId, near: Line, origin: IBig, far: [Vec<FarRun>; 2]) {
        (self.stepper.tape, self.origin, self.far) = (Tape::Line(near), origin, far);
        self.expand(0);
        self.stepper.resume(state);
    }

    /// Fires up to `budget` rules one by one. Returns how many, and whether a breakpoint stopped it.
    pub fn run(&mut self, mut budget: u32, breakpoints: Option<&Breakpoints>) -> (u32, bool) {
        if self.has_far_runs() {
            let longest_move = self.stepper.compiled.table.longest_move.max(1);
            budget = budget.min((EXPANDED_REACH / longest_move) as u32);
            self.expand(u64::from(budget) * longest_move);
        }
        let before = self.stepper.steps;
        let paused = self.stepper.run(budget, breakpoints);
        ((self.stepper.steps - before) as u32, paused)
    }

    /// Brings in the cells within `reach` of the head, and those that a halt text would cover.
    fn expand(&mut self, reach: u64) {
        let Tape::Line(line) = &mut self.stepper.tape else { return };
        let program = &self.stepper.compiled.program;
        let reach = reach as i64
            + program.halt_texts.iter().map(|halt| halt.text.len() as i64).max().unwrap_or(0);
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
            self.stepper.ending = Some(Ending::overflow(program, Span::default(), Overflow::Tape));
        }
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        let run_bytes = |run: &FarRun| {
            size_of::<FarRun>() + size_of_val(&run.pattern[..]) + size_of_val(run.count.as_words())
        };
        self.stepper.bytes()
            + size_of_val(self.skipped.as_words()) * 2
            + self.far.iter().flatten().map(run_bytes).sum::<usize>()
    }
}

/// At least `wanted` cells, the nearest first.
fn take_cells(far: &mut Vec<FarRun>, wanted: usize, leftwards: bool) -> Vec<Cell> {
    let mut cells = Vec::new();
    while let Some(run) = far.last_mut().filter(|_| cells.len() < wanted) {
        let needed = (wanted - cells.len()).div_ceil(run.pattern.len());
        let count = usize::try_from(&run.count).map_or(needed, |repeats| repeats.min(needed));
        let mut taken = run.pattern.repeat(count);
        if leftwards {
            taken.reverse();
        }
        cells.extend(taken);
        run.count -= count;
        if run.count.is_zero() {
            far.pop();
        }
    }
    cells.resize(cells.len().max(wanted), BLANK);
    cells
}
