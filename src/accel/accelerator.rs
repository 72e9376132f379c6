//! Chooses how to accelerate.
//!
//! Every so often a survey looks for a proof, and tries each block size for a moment. The best
//! method then runs until it stops paying. Surveys come at growing intervals, so where nothing
//! helps they cost a small share of the time. Work is counted in plain steps.

use dashu_int::{UBig, ops::BitTest};

use super::{
    block::{self, BlockShape},
    counter::NEAR_LIMIT_BITS,
    dense::DenseSimulator,
    runs::Start,
    simulator::{self, Simulator},
};
use crate::{
    decide::{self, Proof, Subject, Verdict, WARM_UP},
    limits,
    machine::{Ending, LongLine, SLICE, Stepper},
};

/// Fewer steps than this are not worth a change of representation.
const MIN_ACCELERATED_STEPS: u32 = 512;

#[derive(Debug)]
enum Method {
    Plain,
    Dense,
    Runs(Box<Simulator>),
}

#[derive(Debug)]
pub struct Accelerator {
    method: Method,
    dense: Option<DenseSimulator>,
    work: u64,
    next_evaluation: u64,
    evaluations: usize,
    proof: Option<Proof>,
    /// The largest count within the limit, once that is near.
    last_step: Option<UBig>,
}

/// What a slice came to.
pub struct SliceReport {
    pub work: u32,
    /// How many steps the plain stepper is to take now. Each halt and breakpoint is left to it, and
    /// the last few steps to a goal.
    pub plain_steps: u32,
}

impl Default for Accelerator {
    fn default() -> Self {
        Self {
            method: Method::Plain,
            dense: None,
            work: 0,
            next_evaluation: WARM_UP,
            evaluations: 0,
            proof: None,
            last_step: None,
        }
    }
}

impl Accelerator {
    /// `None` for a machine that needs more than writes and short moves on a line.
    pub fn new(stepper: &Stepper) -> Option<Self> {
        Subject::new(stepper).line().map(|_| Self::default())
    }

    /// What was proven with more rules guarded holds here too.
    pub fn take_proof_from(&mut self, other: Option<Self>) {
        if let (None, Some(other)) = (&self.proof, other) {
            self.proof = other.proof;
        }
    }

    /// Notes the steps that the plain stepper took for a [`Leap`].
    pub fn count_plain(&mut self, steps: u32) {
        self.work += u64::from(steps);
    }

    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Works for about one slice and at most `most` steps.
    pub fn advance(&mut self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> SliceReport {
        // What never ends would otherwise leap to infinity.
        let endless_run_cap = self.proof.is_some().then(|| UBig::from(16 * SLICE));
        let to_limit = self.steps_to_limit(stepper);
        let max_steps = max_steps.or(endless_run_cap.as_ref()).into_iter().chain(&to_limit).min();
        if to_limit == Some(UBig::ZERO) {
            stepper.end(Ending::too_many_steps(&stepper.compiled().program, stepper.next_span()));
            return SliceReport { work: 0, plain_steps: 0 };
        }
        let (work, plain_steps) = if self.work >= self.next_evaluation {
            (self.evaluate_methods(stepper, max_steps), 0)
        } else {
            self.run_method(stepper, max_steps)
        };
        self.work += work;
        SliceReport { work: work.min(u32::MAX.into()) as u32, plain_steps }
    }

    /// `None` while no slice could get that far.
    fn steps_to_limit(&mut self, stepper: &Stepper) -> Option<UBig> {
        let steps = Some(stepper.steps()).filter(|steps| steps.bit_len() > NEAR_LIMIT_BITS)?;
        let last =
            self.last_step.get_or_insert_with(|| UBig::from(10u8).pow(limits::COUNT_DIGITS) - 1u8);
        Some(if steps < *last { &*last - steps } else { UBig::ZERO })
    }

    /// Returns the work done, and the steps for the plain stepper.
    fn run_method(&mut self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> (u64, u32) {
        let room =
            max_steps.and_then(|max_steps| u32::try_from(max_steps).ok()).unwrap_or(u32::MAX);
        let budget = (self.next_evaluation - self.work).min(SLICE.into());
        let before = stepper.steps();
        if room >= MIN_ACCELERATED_STEPS && self.skip_cycles(stepper, max_steps) {
            return (1, 0);
        }
        let has_far_runs = stepper.classic_line().is_some_and(LongLine::has_far_runs);
        let work = match (&mut self.method, &mut self.dense) {
            (Method::Runs(simulator), _) if room >= MIN_ACCELERATED_STEPS => {
                let Some(start) = Start::new(stepper) else { return (0, 0) };
                let outcome = simulator.run(&start, max_steps, 2 * budget);
                let (work, fragmented_runs) =
                    (outcome.work + near_bytes(stepper) / 16, outcome.fragmented_runs);
                self.adopt(stepper, outcome);
                if fragmented_runs.is_some_and(|runs| self.change_block_size(stepper, runs)) {
                    return (work, 0);
                }
                work
            }
            (Method::Dense, Some(dense)) if room >= MIN_ACCELERATED_STEPS && !has_far_runs => {
                dense.run(stepper, room.min(4 * budget as u32))
            }
            _ => return (0, room.min(budget as u32)),
        };
        let gained = stepper.steps() - before;
        if work >= u64::from(SLICE) / 4
            && gained < work.into()
            && max_steps.is_none_or(|max_steps| *max_steps > work.into())
        {
            // Plain steps get nowhere in so long a run, and would soon fill the memory with its tape.
            if stepper.steps().bit_len() > 40 {
                self.next_evaluation =
                    self.next_evaluation.min(self.work + work + 16 * u64::from(SLICE));
            }
            self.method = if matches!(self.method, Method::Runs(_)) {
                self.fallback(stepper)
            } else {
                Method::Plain
            };
        }
        (work, if gained.is_zero() { room.min(block::LONGEST_CROSSING) } else { 0 })
    }

    /// A cycle in place leaves nothing but the count changed.
    fn skip_cycles(&self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> bool {
        let (Some(Proof { since, verdict: Verdict::Cycle { period, shift: 0 } }), Some(max_steps)) =
            (&self.proof, max_steps)
        else {
            return false;
        };
        let whole_periods = max_steps / *period * *period;
        let skips = !whole_periods.is_zero() && stepper.steps() >= *since;
        if skips {
            stepper.resume(stepper.configuration().state(), whole_periods);
        }
        skips
    }

    fn adopt(&mut self, stepper: &mut Stepper, outcome: simulator::Outcome) {
        let verdict = outcome.verdict;
        outcome.apply_to(stepper);
        if let Some(verdict) = verdict {
            self.proof.get_or_insert(Proof { since: stepper.steps(), verdict });
        }
    }

    fn change_block_size(&mut self, stepper: &Stepper, runs: usize) -> bool {
        let Method::Runs(simulator) = &mut self.method else { return false };
        simulator.with_better_block_size(stepper, runs).map(|better| **simulator = better).is_some()
    }

    fn fallback(&mut self, stepper: &Stepper) -> Method {
        // Its table takes a slice's time to set up.
        if self.dense.is_none() && self.work >= SLICE.into() {
            self.dense = DenseSimulator::new(stepper.table());
        }
        Method::Dense
    }

    fn evaluate_methods(&mut self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> u64 {
        self.evaluations += 1;
        let allowance = (self.work / 8).clamp(WARM_UP, 4 * u64::from(SLICE));
        let had_verdict = self.proof.is_some();
        if !had_verdict {
            self.proof = find_cycle_near_head(stepper, allowance)
                .or_else(|| decide::prove(stepper, allowance));
        }
        // A run that stops at its verdict needs no method; one that goes on is surveyed again.
        if self.proof.is_some() && !had_verdict {
            return allowance;
        }
        let work = allowance + self.try_block_sizes(stepper, max_steps, allowance);
        self.next_evaluation = (self.work + work) * 3 + near_bytes(stepper);
        work
    }

    /// Keeps the simulator that gets furthest for its work, and the steps that it took.
    fn try_block_sizes(
        &mut self,
        stepper: &mut Stepper,
        max_steps: Option<&UBig>,
        allowance: u64,
    ) -> u64 {
        const MIN_TRIAL_WORK: u64 = 4000;
        let Some(start) = Start::new(stepper) else { return 0 };
        let table = stepper.table();
        let largest = 4 + 4 * self.evaluations.min(8);
        let cycle_shift = match self.proof {
            Some(Proof { verdict: Verdict::Cycle { shift, .. }, .. }) => {
                Some(shift.unsigned_abs() as usize * table.longest_move as usize)
            }
            _ => None,
        };
        let budget = (allowance / largest as u64).max(MIN_TRIAL_WORK);
        let sizes =
            (1..=largest).chain(cycle_shift).filter_map(|size| BlockShape::new(table, size));
        let current = match std::mem::replace(&mut self.method, Method::Plain) {
            Method::Runs(simulator) => Some(simulator),
            _ => None,
        };
        let mut best: Option<(Box<Simulator>, simulator::Outcome)> = None;
        let (mut work, mut is_current) = (0, current.is_some());
        for mut simulator in
            current.into_iter().chain(sizes.map(|shape| Box::new(Simulator::new(shape))))
        {
            let outcome = simulator.run(&start, max_steps, budget);
            work += outcome.work;
            // So short a trial is no ground for a change.
            if std::mem::take(&mut is_current) && outcome.is_cut_short {
                self.adopt(stepper, outcome);
                self.method = Method::Runs(simulator);
                return work;
            }
            if best.as_ref().is_none_or(|(_, other)| outcome.beats(other)) {
                best = Some((simulator, outcome));
            }
            if work > 4 * allowance + 64 * MIN_TRIAL_WORK {
                break;
            }
        }
        match best.filter(|(_, outcome)| outcome.is_worthwhile()) {
            Some((simulator, outcome)) => {
                self.adopt(stepper, outcome);
                self.method = Method::Runs(simulator);
            }
            None => self.method = self.fallback(stepper),
        }
        work
    }
}

/// A short cycle in place never reads the far runs, so it is sought on a tape without them. Nothing
/// else could skip one that stays within two blocks.
fn find_cycle_near_head(stepper: &Stepper, budget: u64) -> Option<Proof> {
    let near = stepper.classic_line().filter(|line| line.has_far_runs())?.near();
    let margin = (near.head - near.start).min(near.end() - 1 - near.head);
    let longest_period = u64::try_from(margin).ok()? / stepper.table().longest_move.max(1);
    // So wide a margin is the plain stepper's doing: the simulator is stuck.
    (margin > i64::from(block::LONGEST_CROSSING / 4)).then_some(())?;
    let mut copy = stepper.clone();
    copy.tape_mut().line_mut()?.replace(near.clone(), Default::default(), Default::default());
    decide::prove(&copy, budget).filter(
        |proof| matches!(proof.verdict, Verdict::Cycle { period, shift: 0 } if period <= longest_period),
    )
}

/// The size of the cells that are held one by one.
fn near_bytes(stepper: &Stepper) -> u64 {
    stepper.classic_line().map_or(0, |line| line.near().bytes()) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        lang::{Language, parse},
        machine::Compiled,
    };

    #[test]
    fn a_count_past_the_limit_ends_the_run_at_the_rule_that_cannot_fire() {
        let program = parse("0 a a R 0\n0 '_ x R 0", &Language::Tur.into()).program;
        let mut stepper = Stepper::new(Compiled::new(&program, &program.tape, &[]).unwrap().into());
        stepper.resume(program.start, UBig::ONE << (4 * limits::COUNT_DIGITS));
        Accelerator::new(&stepper).unwrap().advance(&mut stepper, None);
        let Some(Ending::Error(error)) = stepper.ending() else { panic!("it runs on") };
        assert!(error.message.contains("100000 digits"));
        assert_eq!((error.line, error.column, error.end_column), (2, 1, 11));
    }
}
