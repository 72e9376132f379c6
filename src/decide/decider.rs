//! The interface that every decider implements. A decider is one technique for proving that a
//! machine never halts.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::verdict::Verdict;
use crate::{
    machine::{LongLine, Stepper, Table},
    program::RunCommand,
};

pub trait Decider {
    /// Starts an attempt to prove that the machine never halts from its current configuration.
    /// Returns `None` if the technique does not cover this kind of machine, or if `fuel` is too
    /// little to read the tape.
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>>;
}

/// An attempt at a proof that is under way. It has its own copy of the tape, so the run can go on
/// meanwhile. The public `Machine` holds one, and so needs the auto traits.
pub trait Attempt: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Works until the attempt succeeds or fails, or `fuel` is spent. A rule that `table` marks as
    /// guarded, such as one with a breakpoint, counts as a halt.
    fn advance(&mut self, table: &Table, fuel: &mut Fuel) -> Progress;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Proven(Verdict),
    /// The machine never halts, but uses ever more memory. Its run ends in an error unless a step
    /// limit comes first.
    FillsMemory(Verdict),
    /// The attempt has failed, and more work would not help.
    Failed,
    Unfinished,
}

/// The machine that a decider examines. It must be deterministic, and its run must not have ended.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub stepper: &'a Stepper,
    /// The script's `RUN` command that is being carried out, if the program has a script.
    pub run: Option<&'a RunCommand>,
}

impl<'a> Subject<'a> {
    /// The longest move, in cells, that the accelerator and most deciders accept. A machine with
    /// longer moves may soon end at the tape's limit.
    const LONGEST_MOVE: u64 = 1 << 10;

    pub fn new(stepper: &'a Stepper) -> Self {
        Self { stepper, run: None }
    }

    /// Returns the tape if it is a single one-dimensional tape on which the machine only writes and
    /// makes short moves.
    pub fn line(self) -> Option<&'a LongLine> {
        self.stepper
            .classic_line()
            .filter(|_| self.stepper.table().longest_move <= Self::LONGEST_MOVE)
    }
}

/// A budget of work for a decider. One unit is about the time of one plain step.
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

    /// Records work that has been done, even if that exceeds the budget.
    #[inline(always)]
    pub fn burn(&mut self, work: usize) {
        self.spent += work as u64;
    }

    /// Records work that is about to be done. Returns `None`, and records nothing, if the work
    /// would exceed the budget.
    pub fn pay(&mut self, work: usize) -> Option<()> {
        (self.spent + work as u64 <= self.given).then(|| self.burn(work))
    }
}
