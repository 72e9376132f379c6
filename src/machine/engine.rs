//! A stepper whose step count may outgrow machine integers.

use std::sync::Arc;

use dashu_int::UBig;

use super::{
    breakpoints::Breakpoints,
    compiled::Compiled,
    ending::Ending,
    stepper::Stepper,
    tape::{LongLine, Tape},
};
use crate::{program::StateId, source::Span};

/// The work in one slice, in plain steps: a millisecond or so.
pub const SLICE: u32 = 1 << 18;

/// How far from the head a slice on a line with far runs may go.
const EXPANDED_REACH: u64 = 1 << 15;

#[derive(Clone, Debug)]
pub struct Engine {
    pub stepper: Stepper,
    /// Steps that the stepper did not take itself.
    pub skipped: UBig,
}

impl Engine {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        Self { stepper: Stepper::new(compiled), skipped: UBig::ZERO }
    }

    pub fn steps(&self) -> UBig {
        &self.skipped + self.stepper.steps
    }

    /// `None` unless the tape is an endless line.
    pub fn line(&self) -> Option<&LongLine> {
        if let Tape::Line(line) = &self.stepper.tape { Some(line) } else { None }
    }

    pub fn line_mut(&mut self) -> Option<&mut LongLine> {
        if let Tape::Line(line) = &mut self.stepper.tape { Some(line) } else { None }
    }

    /// Goes on in `state`, after steps that were taken by other means and did not halt.
    pub fn resume(&mut self, state: StateId) {
        self.expand(0);
        self.stepper.resume(state);
    }

    /// Fires up to `budget` rules one by one. Returns how many, and whether a breakpoint stopped it.
    pub fn run(&mut self, mut budget: u32, breakpoints: Option<&Breakpoints>) -> (u32, bool) {
        if self.line().is_some_and(LongLine::has_far_runs) {
            let longest_move = self.stepper.compiled.table.longest_move.max(1);
            budget = budget.min((EXPANDED_REACH / longest_move) as u32);
            self.expand(u64::from(budget) * longest_move);
        }
        let before = self.stepper.steps;
        let paused = self.stepper.run(budget, breakpoints);
        ((self.stepper.steps - before) as u32, paused)
    }

    fn expand(&mut self, reach: u64) {
        if let Some(Err(overflow)) = self.line_mut().map(|line| line.expand(reach)) {
            let program = &self.stepper.compiled.program;
            self.stepper.ending = Some(Ending::overflow(program, Span::default(), overflow));
        }
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        self.stepper.bytes() + size_of_val(self.skipped.as_words()) * 2
    }
}
