//! Gives the pipeline its turns beside a run.
//!
//! Proofs earn a fixed share of the work that the run does, so a run that halts is hardly slowed.
//! They spend it in rounds. In each, every decider starts afresh, with a larger allowance than in
//! the last; so a cheap proof never waits long behind a dear one, even on a tape that came late.

use std::fmt;

use super::{
    decider::{Attempt, Fuel, Progress, Subject},
    pipeline::{PIPELINE, WARM_UP},
    verdict::{Proof, Verdict},
};
use crate::machine::SLICE;

/// Proofs get one part in this many.
const SHARE: u64 = 32;
const FIRST_ALLOWANCE: u64 = 1 << 13;
const ALLOWANCE_GROWTH: u64 = 4;
/// Reading the tape is not sliced, so it must not take much longer than a slice.
const MAX_SETUP_WORK: u64 = 4 * SLICE as u64;
const MIN_FINAL_BUDGET: u64 = 1 << 16;
const MAX_FINAL_BUDGET: u64 = 1 << 25;

pub struct Schedule {
    /// The run's work so far, and what it will be at the next turn.
    work: u64,
    next_slice: u64,
    rounds: Rounds,
    /// The work that the turn at the step limit may take, once that has begun.
    final_budget: Option<u64>,
    /// A verdict that is kept for the step limit, since the run would otherwise end in an error.
    deferred_verdict: Option<Verdict>,
    proof: Option<Proof>,
}

#[derive(Default)]
struct Rounds {
    /// How many deciders have had their go, in all rounds together.
    begun: usize,
    /// With what is left of its allowance.
    attempt: Option<(Box<dyn Attempt>, u64)>,
    spent: u64,
}

impl Schedule {
    /// Returns `None` if the pipeline has no deciders to schedule.
    pub fn new(subject: Subject) -> Option<Self> {
        // On a line, the accelerator tries the quick deciders sooner.
        let next_slice = if subject.line().is_some() { SLICE.into() } else { WARM_UP };
        (!PIPELINE.is_empty()).then(|| Self {
            work: 0,
            next_slice,
            rounds: Rounds::default(),
            final_budget: None,
            deferred_verdict: None,
            proof: None,
        })
    }

    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Notes that the run did some more work.
    pub fn record_run_work(&mut self, work: u32) {
        self.work += u64::from(work);
    }

    /// How much more work the run does before the next turn.
    pub fn work_until_due(&self) -> u64 {
        if self.final_budget.is_some() {
            u64::MAX
        } else {
            self.next_slice.saturating_sub(self.work)
        }
    }

    /// For when the breakpoints change: what it has found so far heeded the old ones.
    pub fn drop_attempt(&mut self) {
        self.rounds.attempt = None;
    }

    /// Whether a run that is at its step limit should wait for another turn.
    pub fn wants_final_slice(&self) -> bool {
        self.final_budget.is_none_or(|budget| self.rounds.can_go_on(budget))
    }

    /// Works for a slice at most.
    pub fn run_slice(&mut self, subject: Subject) {
        self.next_slice = self.work + self.work.min(SHARE * u64::from(SLICE) / 4);
        match self.rounds.advance(subject, FIRST_ALLOWANCE.max(self.work / SHARE)) {
            Progress::Proven(verdict) => self.announce(subject, verdict),
            Progress::FillsMemory(verdict) => {
                (self.deferred_verdict, self.next_slice) = (Some(verdict), u64::MAX)
            }
            Progress::Failed | Progress::Unfinished => {}
        }
    }

    /// Works for a slice of the turn at the step limit. That starts again from the first round, and
    /// may take as long as the plain stepper would have for the whole run.
    pub fn run_final_slice(&mut self, subject: Subject) {
        if let Some(verdict) = self.deferred_verdict {
            return self.announce(subject, verdict);
        }
        let budget = *self.final_budget.get_or_insert_with(|| {
            self.rounds = Rounds::default();
            let steps = u64::try_from(subject.stepper.steps()).unwrap_or(u64::MAX);
            steps.clamp(MIN_FINAL_BUDGET, MAX_FINAL_BUDGET)
        });
        if let Progress::Proven(verdict) | Progress::FillsMemory(verdict) =
            self.rounds.advance(subject, budget)
        {
            self.announce(subject, verdict);
        }
    }

    fn announce(&mut self, subject: Subject, verdict: Verdict) {
        self.proof = Some(Proof { since: subject.stepper.steps(), verdict });
    }
}

impl Rounds {
    /// Of the next decider to begin.
    fn allowance(&self) -> u64 {
        FIRST_ALLOWANCE * ALLOWANCE_GROWTH.pow((self.begun / PIPELINE.len()) as u32)
    }

    /// `funds` count from the first round. A later one waits until they would cover its allowance.
    fn can_go_on(&self, budget: u64) -> bool {
        self.spent < budget && (self.attempt.is_some() || self.allowance() <= budget)
    }

    fn advance(&mut self, subject: Subject, budget: u64) -> Progress {
        let slice_end = budget.min(self.spent + u64::from(SLICE));
        while self.spent < slice_end && self.can_go_on(budget) {
            let Some((mut attempt, left)) = self.attempt.take() else {
                self.begin_next(subject);
                continue;
            };
            let mut fuel = Fuel::new(left.min(slice_end - self.spent));
            let progress = attempt.advance(subject.stepper.table(), &mut fuel);
            self.spent += fuel.spent;
            match progress {
                Progress::Proven(_) | Progress::FillsMemory(_) => return progress,
                Progress::Unfinished if fuel.spent < left => {
                    self.attempt = Some((attempt, left - fuel.spent))
                }
                Progress::Unfinished | Progress::Failed => {}
            }
        }
        Progress::Unfinished
    }

    fn begin_next(&mut self, subject: Subject) {
        let allowance = self.allowance();
        let mut fuel = Fuel::new(allowance.min(MAX_SETUP_WORK));
        let attempt = PIPELINE[self.begun % PIPELINE.len()].begin(subject, &mut fuel);
        self.attempt = attempt.map(|attempt| (attempt, allowance));
        self.begun += 1;
        self.spent += fuel.spent;
    }
}

impl fmt::Debug for Schedule {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Schedule").field("proof", &self.proof).finish_non_exhaustive()
    }
}
