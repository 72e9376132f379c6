//! A run that can go to any step, forwards or back.

use std::sync::Arc;

use dashu_int::{IBig, UBig};

use super::{execution::Execution, history::History, options::RunOptions};
use crate::{
    accel::Accelerator,
    count::Count,
    decide::{Proof, Schedule, Verdict},
    diagnostic::Diagnostic,
    lang::Parsed,
    machine::{Breakpoints, Cell, Compiled, CompressedTape, Configuration, SLICE, Stepper, Tape},
    program::{Program, StateId},
    search::{Navigator, Outcome},
};

#[derive(Debug)]
pub struct Session {
    pub(super) execution: Execution,
    /// The run's checkpoints. They are kept only once something needs them, so a run that only goes
    /// forwards pays nothing for them.
    pub(super) history: Option<History>,
    pub(super) breakpoints: Option<Arc<Breakpoints>>,
    /// The accelerator for running without breakpoints, and the one for running with them. They are
    /// separate because a rule that the first has proven may skip over a breakpoint.
    pub(super) accelerators: [Option<Accelerator>; 2],
    pub(super) navigator: Option<Box<Navigator>>,
    pub(super) schedule: Option<Box<Schedule>>,
    limit: Option<UBig>,
    is_plain: bool,
    pub(super) keeps_going: bool,
}

/// Why [`Session::advance`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SliceEnd {
    /// The run is at the step that was asked for, or can go no further.
    Arrived,
    /// The time slice is used up, and the caller should call again.
    Unfinished,
    Breakpoint,
}

impl Session {
    /// Starts a run at step 0. The error is `None` if `parsed` already has errors, and otherwise
    /// says why the run cannot start.
    pub fn new(parsed: &Parsed, options: &RunOptions) -> Result<Self, Option<Diagnostic>> {
        if !parsed.is_ok() {
            return Err(None);
        }
        let compiled =
            Compiled::new(&parsed.program, &parsed.initial_tape(options.input.as_deref())?, &[])?;
        let execution = Execution::new(Arc::new(compiled));
        let (mut navigator, mut schedule) = (None, None);
        if parsed.program.has_choice() {
            let limit = options.max_steps.as_ref().and_then(Count::to_u64);
            navigator = Navigator::new(&execution.stepper, limit).map(Box::new);
        } else if !options.plain {
            schedule = Schedule::new(execution.subject()).map(Box::new);
        }
        Ok(Self {
            navigator,
            schedule,
            is_plain: options.plain,
            accelerators: [Accelerator::new(&execution.stepper).filter(|_| !options.plain), None],
            keeps_going: options.keep_going,
            execution,
            history: None,
            breakpoints: None,
            limit: options.max_steps.clone().map(|count| count.0),
        })
    }

    pub fn program(&self) -> &Program {
        &self.compiled().program
    }

    pub(super) fn compiled(&self) -> &Arc<Compiled> {
        self.stepper().compiled()
    }

    pub(super) fn stepper(&self) -> &Stepper {
        &self.execution.stepper
    }

    pub(super) fn configuration(&self) -> &Configuration {
        self.stepper().configuration()
    }

    pub fn steps(&self) -> UBig {
        self.stepper().steps()
    }

    pub(super) fn at_limit(&self) -> bool {
        self.limit.as_ref().is_some_and(|limit| self.steps() >= *limit)
    }

    /// Returns the reason why the machine never halts, once that is proven.
    pub fn verdict(&self) -> Option<Verdict> {
        Some(self.proof()?.verdict)
    }

    /// Whether the run should stop as non-halting: it has reached the step from which a proof
    /// holds, and `keep_going` is not set.
    pub(super) fn is_settled_by_verdict(&self) -> bool {
        !self.keeps_going && self.proof().is_some_and(|proof| self.steps() >= proof.since)
    }

    pub(super) fn proof(&self) -> Option<Proof> {
        if let Some(schedule) = &self.schedule
            && let Some(proof) = schedule.proof()
        {
            return Some(proof.clone());
        }
        match self.navigator() {
            Some(navigator) => navigator.proof().filter(|_| !self.is_plain),
            None => self.accelerators.iter().flatten().find_map(Accelerator::proof).cloned(),
        }
    }

    /// Jumps to the known point that is closest to `step` without being past it: a checkpoint, the
    /// current step or step 0. [`Self::advance`] goes the rest of the way.
    pub fn jump_towards(&mut self, step: &UBig) {
        let now = self.steps();
        if *step < now {
            self.history.get_or_insert_default();
        }
        match self.history.as_ref().and_then(|history| history.latest(step)) {
            Some(checkpoint) if *step < now || checkpoint.stepper.steps() > now => {
                self.execution = checkpoint.clone()
            }
            None if *step < now => self.execution = Execution::new(self.compiled().clone()),
            _ => {}
        }
    }

    /// Runs for one time slice towards the step `goal`. With no goal, it runs towards a halt or a
    /// proof of non-halting. A pending search for a branch is done first, even if the run is
    /// already at its goal.
    pub fn advance(&mut self, goal: Option<&UBig>) -> SliceEnd {
        self.slice(goal, false)
    }

    pub(super) fn slice(&mut self, goal: Option<&UBig>, stops_at_breakpoints: bool) -> SliceEnd {
        if self.is_searching()
            && let Some(navigator) = &mut self.navigator
        {
            navigator.advance();
            return SliceEnd::Unfinished;
        }
        if self.has_arrived(goal) {
            return SliceEnd::Arrived;
        }
        let max_steps = goal.into_iter().chain(&self.limit).min().map(|stop| stop - self.steps());
        let breakpoints = self.breakpoints.clone().filter(|_| stops_at_breakpoints);
        let accelerator = usize::from(breakpoints.is_some());
        self.execution.stepper.set_breakpoints(breakpoints);
        let has_run_deciders = self.prove_if_due();
        let (work, paused) = match &mut self.accelerators[accelerator] {
            _ if has_run_deciders => (0, false),
            Some(accelerator) => self.execution.accelerate(accelerator, max_steps.as_ref()),
            None => {
                let step_work = self.step_work();
                let room =
                    max_steps.and_then(|max_steps| u32::try_from(max_steps).ok()).unwrap_or(SLICE);
                let budget = room.min(SLICE.min(self.work_before_proofs()).div_ceil(step_work));
                let (steps, paused) = self.execution.run(budget, self.navigator.as_deref());
                (steps * step_work, paused)
            }
        };
        self.execution.stepper.set_breakpoints(None);
        self.credit_proofs(work);
        if let Some(history) = &mut self.history {
            history.record(&self.execution, work);
        }
        match paused {
            true => SliceEnd::Breakpoint,
            false if self.has_arrived(goal) => SliceEnd::Arrived,
            false => SliceEnd::Unfinished,
        }
    }

    /// Estimates what one step of this machine costs, in steps of a one-tape machine.
    fn step_work(&self) -> u32 {
        match self.compiled().matcher() {
            None => 1,
            // A nondeterministic machine is played with one call for each step, which is much
            // slower than a loop.
            Some(matcher) if self.program().has_choice() => 16 * matcher.step_work(),
            Some(matcher) => matcher.step_work(),
        }
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.stepper().ending().is_some() || self.at_limit()
    }

    fn has_arrived(&self, goal: Option<&UBig>) -> bool {
        if self.awaits_final_proofs() {
            return false;
        }
        self.has_stopped()
            || self.outcome() == Some(Outcome::Undecided)
            || goal.map_or_else(|| self.is_settled_by_verdict(), |goal| self.steps() >= *goal)
    }

    pub fn state(&self) -> StateId {
        self.configuration().state()
    }

    /// Returns the column and row of a tape's head. `tape` counts from 0, and must exist.
    pub fn head(&self, tape: usize) -> (IBig, i64) {
        self.tape(tape).head()
    }

    /// Returns the cells of a rectangle on a tape, row by row. A one-dimensional tape lies in row
    /// 0.
    pub fn window(
        &self,
        tape: usize,
        left: &IBig,
        top: i64,
        width: usize,
        height: usize,
    ) -> Vec<Cell> {
        self.tape(tape).window(left, top, width, height)
    }

    /// Returns a run-length encoded view of a tape, or `None` if the tape is two-dimensional.
    pub fn compressed(&self, tape: usize) -> Option<CompressedTape<'_>> {
        self.tape(tape).compressed()
    }

    pub(super) fn tape(&self, tape: usize) -> &Tape {
        &self.configuration().tapes()[tape]
    }
}
