//! Chooses the method of acceleration and the block size.
//!
//! From time to time an evaluation tries the quick deciders, and then runs each block size for a
//! moment. The fastest method is used until it becomes slower than plain stepping, or until the
//! next evaluation. The intervals between evaluations grow, so they cost only a small share of the
//! time on a machine that nothing speeds up.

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

/// With fewer steps than this to go, converting the tape to blocks costs more than it saves.
const MIN_ACCELERATED_STEPS: u32 = 512;

/// How the accelerator is running the machine at present.
#[derive(Debug)]
enum Method {
    /// The plain stepper takes every step.
    Plain,
    /// The machine crosses a block at a time, on an uncompressed tape.
    Dense,
    /// The machine crosses whole runs of equal blocks, and proven rules are applied.
    Runs(Box<Simulator>),
}

#[derive(Debug)]
pub struct Accelerator {
    method: Method,
    dense: Option<DenseSimulator>,
    /// The work done so far, where one unit is about the time of one plain step.
    work: u64,
    /// The value of `work` at which the methods are next compared.
    next_evaluation: u64,
    evaluations: usize,
    proof: Option<Proof>,
    /// The largest step count that the limit on digits allows. This huge number is computed only
    /// when the run gets near it.
    last_step: Option<UBig>,
}

/// The result of one call of [`Accelerator::advance`].
pub struct SliceReport {
    pub work: u32,
    /// How many steps the caller must now take with the plain stepper. The accelerator leaves every
    /// halt and breakpoint to that stepper, and also the last few steps before a goal.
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
    /// Returns `None` if the machine cannot be accelerated, because it does more than write and
    /// make short moves on a single one-dimensional tape.
    pub fn new(stepper: &Stepper) -> Option<Self> {
        Subject::new(stepper).line().map(|_| Self::default())
    }

    /// Takes over the proof of non-halting that `other` found, unless this accelerator has its own.
    /// A proof that was found with breakpoints set also holds without them.
    pub fn take_proof_from(&mut self, other: Option<Self>) {
        if let (None, Some(other)) = (&self.proof, other) {
            self.proof = other.proof;
        }
    }

    /// Records the steps that the plain stepper took because a [`SliceReport`] asked for them.
    pub fn count_plain(&mut self, steps: u32) {
        self.work += u64::from(steps);
    }

    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Advances `stepper` for about one time slice, by at most `max_steps` steps.
    pub fn advance(&mut self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> SliceReport {
        // A machine that is proven endless could skip any number of steps. If the caller gives no
        // goal, each call is capped so that the step count stays finite.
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

    /// Returns how many steps remain before the step count has too many digits, or `None` while
    /// that limit is too far away for one time slice to reach.
    fn steps_to_limit(&mut self, stepper: &Stepper) -> Option<UBig> {
        let steps = Some(stepper.steps()).filter(|steps| steps.bit_len() > NEAR_LIMIT_BITS)?;
        let last =
            self.last_step.get_or_insert_with(|| UBig::from(10u8).pow(limits::COUNT_DIGITS) - 1u8);
        Some(if steps < *last { &*last - steps } else { UBig::ZERO })
    }

    /// Runs the current method for one time slice. Returns the work done, and how many steps the
    /// plain stepper must take next.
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
            // After 2^40 steps, plain stepping makes no useful progress, and would soon fill the
            // memory by expanding the tape. So the next evaluation is brought forward.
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

    /// If the machine is proven to cycle without moving, skips as many whole periods as fit into
    /// `max_steps`, which changes only the step count. Returns whether any were skipped.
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

    /// Moves `stepper` to where a simulation ended, and keeps any verdict that the simulation
    /// found.
    fn adopt(&mut self, stepper: &mut Stepper, outcome: simulator::Outcome) {
        let verdict = outcome.verdict;
        outcome.apply_to(stepper);
        if let Some(verdict) = verdict {
            self.proof.get_or_insert(Proof { since: stepper.steps(), verdict });
        }
    }

    /// Switches to a block size that holds the tape in far fewer than `runs` runs. Returns whether
    /// there is such a size.
    fn change_block_size(&mut self, stepper: &Stepper, runs: usize) -> bool {
        let Method::Runs(simulator) = &mut self.method else { return false };
        simulator.with_better_block_size(stepper, runs).map(|better| **simulator = better).is_some()
    }

    /// Returns the method for a tape that has no long runs.
    fn fallback(&mut self, stepper: &Stepper) -> Method {
        // The dense simulator's table takes about a time slice to allocate, so a shorter run does
        // without it.
        if self.dense.is_none() && self.work >= SLICE.into() {
            self.dense = DenseSimulator::new(stepper.table());
        }
        Method::Dense
    }

    /// Looks for a quick proof of non-halting, and then chooses the method. Returns the work done.
    fn evaluate_methods(&mut self, stepper: &mut Stepper, max_steps: Option<&UBig>) -> u64 {
        self.evaluations += 1;
        let allowance = (self.work / 8).clamp(WARM_UP, 4 * u64::from(SLICE));
        let had_verdict = self.proof.is_some();
        if !had_verdict {
            self.proof = find_cycle_near_head(stepper, allowance)
                .or_else(|| decide::prove(stepper, allowance));
        }
        // Most runs stop at their verdict and need no method. If this one goes on, the next call
        // evaluates the methods again.
        if self.proof.is_some() && !had_verdict {
            return allowance;
        }
        let work = allowance + self.try_block_sizes(stepper, max_steps, allowance);
        self.next_evaluation = (self.work + work) * 3 + near_bytes(stepper);
        work
    }

    /// Runs a short trial of each block size. Keeps the simulator that takes the most steps per
    /// unit of work, and moves `stepper` to where its trial ended. Returns the work done.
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
            // The current simulator's trial ended early, at a halt, a breakpoint or the goal. That
            // says nothing about its speed, so the simulator is kept.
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

/// Looks for a stationary cycle on a tape whose far parts are stored as runs, which the cycle
/// decider does not accept. A short cycle never reads those parts, so the search uses a copy
/// without them. The simulator cannot skip such a cycle itself if it stays within two blocks.
fn find_cycle_near_head(stepper: &Stepper, budget: u64) -> Option<Proof> {
    let near = stepper.classic_line().filter(|line| line.has_far_runs())?.near();
    let margin = (near.head - near.start).min(near.end() - 1 - near.head);
    let longest_period = u64::try_from(margin).ok()? / stepper.table().longest_move.max(1);
    // Only the plain stepper expands this many cells around the head, so a wide margin shows that
    // the simulator is stuck.
    (margin > i64::from(block::LONGEST_CROSSING / 4)).then_some(())?;
    let mut copy = stepper.clone();
    copy.tape_mut().line_mut()?.replace(near.clone(), Default::default(), Default::default());
    decide::prove(&copy, budget).filter(
        |proof| matches!(proof.verdict, Verdict::Cycle { period, shift: 0 } if period <= longest_period),
    )
}

/// Returns the size in bytes of the uncompressed part of the tape.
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
