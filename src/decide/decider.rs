//! What every technique of proof offers.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::verdict::Verdict;
use crate::{
    machine::{LongLine, Stepper, Table},
    program::Run,
};

pub trait Decider {
    /// Sets out to prove that the machine never halts from where it stands. It declines any kind of
    /// machine that its argument does not cover, and any tape that `fuel` is too little to read.
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>>;
}

/// A proof under way. It has its own copy of the tape, so the run may go on meanwhile.
/// The bounds are those of the public `Machine`, which holds it.
pub trait Attempt: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Works until it has an answer, or `fuel` is spent. A guarded rule counts as a halt.
    fn advance(&mut self, table: &Table, fuel: &mut Fuel) -> Progress;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Proven(Verdict),
    /// It would never halt, but will fill the memory: an error, unless a step limit comes first.
    FillsMemory(Verdict),
    /// More work would not help.
    Failed,
    Unfinished,
}

/// A machine without choice, whose run has not ended.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub stepper: &'a Stepper,
    /// The script's run that is under way, if there is a script.
    pub run: Option<&'a Run>,
}

impl<'a> Subject<'a> {
    /// A machine that moves further is not accelerated, and may soon end at the tape's limit.
    const LONGEST_MOVE: u64 = 1 << 10;

    pub fn new(stepper: &'a Stepper) -> Self {
        Self { stepper, run: None }
    }

    /// The tape, if it is one line on which the machine only writes and makes short moves.
    pub fn line(self) -> Option<&'a LongLine> {
        self.stepper
            .classic_line()
            .filter(|_| self.stepper.table().longest_move <= Self::LONGEST_MOVE)
    }
}

/// Work that may be done, counted in plain steps.
pub struct Fuel {
    given: u64,
    pub spent: u64,
}

impl Fuel {
    pub fn new(given: u64) -> Self {
        Self { given, spent: 0 }
    }

    #[inline(always)]
    pub fn remains(&self) -> bool {
        self.spent < self.given
    }

    /// Counts work that is done, even if that overdraws.
    #[inline(always)]
    pub fn burn(&mut self, work: usize) {
        self.spent += work as u64;
    }

    /// Counts work before it is done. `None` if there is not enough for it.
    pub fn pay(&mut self, work: usize) -> Option<()> {
        (self.spent + work as u64 <= self.given).then(|| self.burn(work))
    }
}
