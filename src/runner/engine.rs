//! One run, advanced in slices of bounded work.

use std::sync::Arc;

use dashu_int::{IBig, UBig};

use crate::machine::{Breakpoints, Compiled, Stepper, Strip, Tape};

#[derive(Clone, Debug)]
pub struct Engine {
    pub stepper: Stepper,
}

/// The work in one slice, in plain steps: a millisecond or so.
pub const SLICE: u32 = 1 << 18;

impl Engine {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        Self { stepper: Stepper::new(compiled) }
    }

    pub fn steps(&self) -> UBig {
        self.stepper.steps.into()
    }

    /// Column and row.
    pub fn head(&self) -> (IBig, i64) {
        let (column, row) = self.stepper.tape.head();
        (column.into(), row)
    }

    /// `None` on the plane.
    pub fn strip(&self) -> Option<Strip<'_>> {
        match &self.stepper.tape {
            Tape::Line(line) => Some(Strip::of(line)),
            Tape::Plane(_) => None,
        }
    }

    /// Works for at most one slice and `most` steps. Returns the work done, and whether a
    /// breakpoint stopped it.
    pub fn advance(
        &mut self,
        most: Option<&UBig>,
        breakpoints: Option<&Breakpoints>,
    ) -> (u32, bool) {
        let budget =
            most.and_then(|most| u32::try_from(most).ok()).map_or(SLICE, |most| most.min(SLICE));
        let before = self.stepper.steps;
        let paused = self.stepper.run(budget, breakpoints);
        ((self.stepper.steps - before) as u32, paused)
    }

    pub fn bytes(&self) -> usize {
        self.stepper.bytes()
    }
}
