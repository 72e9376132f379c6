//! Shares time between a run and the deciders that try to prove it endless.
//!
//! The deciders get a fixed share of the work that the run does, so a run that halts is hardly
//! slowed. They spend that share in rounds. In each round every decider starts afresh, with a
//! larger allowance than in the last. So a cheap proof never waits long behind an expensive
//! attempt, even if it becomes possible only late in the run.
//!
//! When the run reaches its step limit, the deciders get one final budget before that is reported.

use std::fmt;

use super::{
    decider::{Attempt, Fuel, Progress, Subject},
    pipeline::{PIPELINE, WARM_UP},
    verdict::{Proof, Verdict},
};
use crate::machine::SLICE;

/// The deciders get one unit of work for this many units that the run does.
const SHARE: u64 = 32;
const FIRST_ALLOWANCE: u64 = 1 << 13;
const ALLOWANCE_GROWTH: u64 = 4;
/// The most work that a decider may spend on reading the tape. Reading cannot be paused, so it must
/// not take much longer than a time slice.
const MAX_SETUP_WORK: u64 = 4 * SLICE as u64;
const MIN_FINAL_BUDGET: u64 = 1 << 16;
const MAX_FINAL_BUDGET: u64 = 1 << 25;

pub struct Schedule {
    /// The work that the run has done so far, in plain steps.
    work: u64,
    /// The value of `work` at which the deciders get their next time slice.
    next_slice: u64,
    rounds: Rounds,
    /// The work that the deciders may do at the step limit. This is `None` until they start on it.
    final_budget: Option<u64>,
    /// The verdict on a machine that never halts but will fill the memory. It is reported only if
    /// the run reaches a step limit before the memory error.
    deferred_verdict: Option<Verdict>,
    proof: Option<Proof>,
}

#[derive(Default)]
struct Rounds {
    /// How many attempts have been started, in all rounds together.
    begun: usize,
    /// The attempt that is under way, and the work that remains of its allowance.
    attempt: Option<(Box<dyn Attempt>, u64)>,
    spent: u64,
}

impl Schedule {
    /// Returns `None` if the pipeline has no deciders to schedule.
    pub fn new(subject: Subject) -> Option<Self> {
        // On a one-dimensional tape the accelerator tries the quick deciders early, so the full
        // pipeline can start later.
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

    /// Records work that the run has done, which entitles the deciders to their share.
    pub fn record_run_work(&mut self, work: u32) {
        self.work += u64::from(work);
    }

    /// Returns how much more work the run may do before the deciders get their next time slice.
    pub fn work_until_due(&self) -> u64 {
        if self.final_budget.is_some() {
            u64::MAX
        } else {
            self.next_slice.saturating_sub(self.work)
        }
    }

    /// Abandons the current attempt. Call this when the breakpoints change, because the attempt has
    /// assumed the old ones.
    pub fn drop_attempt(&mut self) {
        self.rounds.attempt = None;
    }

    /// Whether the deciders have more to try before a run at its step limit reports that limit.
    pub fn wants_final_slice(&self) -> bool {
        self.final_budget.is_none_or(|budget| self.rounds.can_go_on(budget))
    }

    /// Runs the deciders for at most one time slice.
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

    /// Runs the deciders for one time slice of their final budget, at the step limit. They start
    /// again from the first round. Within fixed bounds, the budget is what the plain stepper would
    /// have needed for the whole run.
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
    /// Returns the work that the next decider to start may use.
    fn allowance(&self) -> u64 {
        FIRST_ALLOWANCE * ALLOWANCE_GROWTH.pow((self.begun / PIPELINE.len()) as u32)
    }

    /// Whether the deciders can do more within `budget`, which is the total for all rounds. A new
    /// attempt waits until the budget is at least as large as its allowance.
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
