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
const LONGEST_BEGINNING: u64 = 4 * SLICE as u64;
const SHORTEST_LAST_TURN: u64 = 1 << 16;
const LONGEST_LAST_TURN: u64 = 1 << 25;

pub struct Schedule {
    /// The run's work so far, and what it will be at the next turn.
    work: u64,
    next_turn: u64,
    rounds: Rounds,
    /// The work that the turn at the step limit may take, once that has begun.
    last_turn: Option<u64>,
    /// A verdict that is kept for the step limit, since the run would otherwise end in an error.
    doomed: Option<Verdict>,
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
        let next_turn = if subject.line().is_some() { SLICE.into() } else { WARM_UP };
        (!PIPELINE.is_empty()).then(|| Self {
            work: 0,
            next_turn,
            rounds: Rounds::default(),
            last_turn: None,
            doomed: None,
            proof: None,
        })
    }

    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Notes that the run did some more work.
    pub fn earn(&mut self, work: u32) {
        self.work += u64::from(work);
    }

    /// How much more work the run does before the next turn.
    pub fn wait(&self) -> u64 {
        if self.last_turn.is_some() { u64::MAX } else { self.next_turn.saturating_sub(self.work) }
    }

    /// For when the breakpoints change: what it has found so far heeded the old ones.
    pub fn drop_attempt(&mut self) {
        self.rounds.attempt = None;
    }

    /// Whether a run that is at its step limit should wait for another turn.
    pub fn wants_last_turn(&self) -> bool {
        self.last_turn.is_none_or(|funds| self.rounds.can_go_on(funds))
    }

    /// Works for a slice at most.
    pub fn take_turn(&mut self, subject: Subject) {
        self.next_turn = self.work + self.work.min(SHARE * u64::from(SLICE) / 4);
        match self.rounds.advance(subject, FIRST_ALLOWANCE.max(self.work / SHARE)) {
            Progress::Proven(verdict) => self.announce(subject, verdict),
            Progress::Doomed(verdict) => (self.doomed, self.next_turn) = (Some(verdict), u64::MAX),
            Progress::Failed | Progress::Unfinished => {}
        }
    }

    /// Works for a slice of the turn at the step limit. That starts again from the first round, and
    /// may take as long as the plain stepper would have for the whole run.
    pub fn take_last_turn(&mut self, subject: Subject) {
        if let Some(verdict) = self.doomed {
            return self.announce(subject, verdict);
        }
        let funds = *self.last_turn.get_or_insert_with(|| {
            self.rounds = Rounds::default();
            let steps = u64::try_from(subject.stepper.steps()).unwrap_or(u64::MAX);
            steps.clamp(SHORTEST_LAST_TURN, LONGEST_LAST_TURN)
        });
        if let Progress::Proven(verdict) | Progress::Doomed(verdict) =
            self.rounds.advance(subject, funds)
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
    fn can_go_on(&self, funds: u64) -> bool {
        self.spent < funds && (self.attempt.is_some() || self.allowance() <= funds)
    }

    fn advance(&mut self, subject: Subject, funds: u64) -> Progress {
        let slice_end = funds.min(self.spent + u64::from(SLICE));
        while self.spent < slice_end && self.can_go_on(funds) {
            let Some((mut attempt, left)) = self.attempt.take() else {
                self.begin_next(subject);
                continue;
            };
            let mut fuel = Fuel::new(left.min(slice_end - self.spent));
            let progress = attempt.advance(subject.stepper.table(), &mut fuel);
            self.spent += fuel.spent;
            match progress {
                Progress::Proven(_) | Progress::Doomed(_) => return progress,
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
        let mut fuel = Fuel::new(allowance.min(LONGEST_BEGINNING));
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
