//! Chooses how to accelerate.
//!
//! Every so often a survey looks for a proof, and tries each block size for a moment. The best
//! method then runs until it stops paying. Surveys come at growing intervals, so where nothing
//! helps they cost a small share of the time. Work is counted in plain steps.

use dashu_int::UBig;

use super::{
    block::{self, Shape},
    dense::DenseSimulator,
    simulator::{self, Simulator},
};
use crate::{
    decide::{Verdict, cyclers, reachability},
    limits,
    machine::{Ending, Engine, LongLine, SLICE},
    source::Span,
};

/// Shorter runs end as the plain stepper ends them, with no verdict.
const WARM_UP: u64 = 4096;
/// Fewer steps than this are not worth a change of representation.
const SHORTEST_LEAP: u32 = 512;
const LONGEST_MOVE: u64 = 1 << 10;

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
    next_survey: u64,
    surveys: usize,
    /// With the step from which it is known to hold.
    pub verdict: Option<(UBig, Verdict)>,
}

impl Accelerator {
    /// `None` for a machine that needs more than writes and short moves on an endless line.
    pub fn new(engine: &Engine) -> Option<Self> {
        let table = &engine.stepper.compiled.table;
        let is_classic = !table.packed.is_empty() && engine.line().is_some();
        (is_classic && table.longest_move <= LONGEST_MOVE).then_some(Self {
            method: Method::Plain,
            dense: None,
            work: 0,
            next_survey: WARM_UP,
            surveys: 0,
            verdict: None,
        })
    }

    /// Works for about one slice and at most `most` steps. Returns the work done.
    pub fn advance(&mut self, engine: &mut Engine, most: Option<&UBig>) -> u32 {
        // What never ends would otherwise leap to infinity.
        let pace = self.verdict.is_some().then(|| UBig::from(16 * SLICE));
        let most = most.or(pace.as_ref());
        let work = if self.work >= self.next_survey {
            self.survey(engine, most)
        } else {
            self.leap(engine, most)
        };
        self.work += work;
        if size_of_val(engine.skipped.as_words()) * 12 / 5 > limits::COUNT_DIGITS {
            let message =
                format!("the step count would pass the limit of {} digits", limits::COUNT_DIGITS);
            let error = Ending::error(
                &engine.stepper.compiled.program,
                Span::default(),
                &message,
                "it was still running; give a step limit to stop it sooner",
            );
            engine.stepper.ending.get_or_insert(error);
        }
        work.min(u32::MAX.into()) as u32
    }

    fn leap(&mut self, engine: &mut Engine, most: Option<&UBig>) -> u64 {
        let room = most.and_then(|most| u32::try_from(most).ok()).unwrap_or(u32::MAX);
        let budget = (self.next_survey - self.work).min(SLICE.into());
        let before = engine.steps();
        if room >= SHORTEST_LEAP && self.skip_cycles(engine, most) {
            return 1;
        }
        let has_far_runs = engine.line().is_some_and(LongLine::has_far_runs);
        let work = match (&mut self.method, &mut self.dense) {
            (Method::Runs(simulator), _) if room >= SHORTEST_LEAP => {
                let outcome = simulator.run(engine, most, 2 * budget);
                let (work, frayed) = (outcome.work, outcome.frayed);
                self.adopt(engine, outcome);
                if frayed.is_some_and(|runs| self.regroup(engine, runs)) {
                    return work;
                }
                work
            }
            (Method::Dense, Some(dense)) if room >= SHORTEST_LEAP && !has_far_runs => {
                dense.run(engine, room.min(4 * budget as u32))
            }
            _ => return engine.run(room.min(budget as u32), None).0.into(),
        };
        let gained = engine.steps() - before;
        if work >= u64::from(SLICE) / 4 && gained < work.into() {
            self.method = if matches!(self.method, Method::Runs(_)) {
                self.fallback(engine)
            } else {
                Method::Plain
            };
        }
        // A halt, or the last few steps to a goal, is the plain stepper's to take.
        let rest = if gained.is_zero() {
            engine.run(room.min(block::LONGEST_CROSSING), None).0
        } else {
            0
        };
        work + u64::from(rest)
    }

    /// A cycle in place leaves nothing but the count changed.
    fn skip_cycles(&self, engine: &mut Engine, most: Option<&UBig>) -> bool {
        let (Some((since, Verdict::Cycle { period, shift: 0 })), Some(most)) =
            (&self.verdict, most)
        else {
            return false;
        };
        let whole = most / *period * *period;
        let skips = !whole.is_zero() && engine.steps() >= *since;
        if skips {
            engine.skipped += whole;
        }
        skips
    }

    fn adopt(&mut self, engine: &mut Engine, outcome: simulator::Outcome) {
        let verdict = outcome.verdict;
        outcome.apply_to(engine);
        if let Some(verdict) = verdict {
            self.verdict.get_or_insert((engine.steps(), verdict));
        }
    }

    fn regroup(&mut self, engine: &Engine, runs: usize) -> bool {
        let Method::Runs(simulator) = &mut self.method else { return false };
        simulator.regrouped(engine, runs).map(|better| **simulator = better).is_some()
    }

    fn fallback(&mut self, engine: &Engine) -> Method {
        // Its table takes a slice's time to set up.
        if self.dense.is_none() && self.work >= SLICE.into() {
            self.dense = DenseSimulator::new(&engine.stepper.compiled.table);
        }
        Method::Dense
    }

    fn survey(&mut self, engine: &mut Engine, most: Option<&UBig>) -> u64 {
        self.surveys += 1;
        let allowance = (self.work / 8).clamp(WARM_UP, 4 * u64::from(SLICE));
        let had_verdict = self.verdict.is_some();
        if !had_verdict {
            self.verdict =
                self.find_proof(engine, allowance).map(|verdict| (engine.steps(), verdict));
        }
        // A run that stops at its verdict needs no method; one that goes on is surveyed again.
        if self.verdict.is_some() && !had_verdict {
            return allowance;
        }
        let work = allowance + self.try_block_sizes(engine, most, allowance);
        self.next_survey =
            (self.work + work) * 3 + engine.line().map_or(0, |line| line.near().bytes()) as u64;
        work
    }

    fn find_proof(&self, engine: &Engine, allowance: u64) -> Option<Verdict> {
        let stepper = &engine.stepper;
        let (table, state) = (&stepper.compiled.table, stepper.registers.state);
        let cycle = match engine.line() {
            Some(line) if !line.has_far_runs() => {
                cyclers::find(table, state, line.near(), allowance / 2)
            }
            _ => None,
        };
        cycle.or_else(|| reachability::cannot_halt(table, state).then_some(Verdict::NoHalt))
    }

    /// Keeps the simulator that gets furthest for its work, and the steps that it took.
    fn try_block_sizes(&mut self, engine: &mut Engine, most: Option<&UBig>, allowance: u64) -> u64 {
        const SMALLEST_TRIAL: u64 = 4000;
        let table = &engine.stepper.compiled.table;
        let largest = 4 + 4 * self.surveys.min(8);
        let in_step = match self.verdict {
            Some((_, Verdict::Cycle { shift, .. })) => {
                Some(shift.unsigned_abs() as usize * table.longest_move as usize)
            }
            _ => None,
        };
        let budget = (allowance / largest as u64).max(SMALLEST_TRIAL);
        let sizes = (1..=largest).chain(in_step).filter_map(|size| Shape::new(table, size));
        let current = match std::mem::replace(&mut self.method, Method::Plain) {
            Method::Runs(simulator) => Some(simulator),
            _ => None,
        };
        let mut best: Option<(Box<Simulator>, simulator::Outcome)> = None;
        let mut work = 0;
        for mut simulator in
            current.into_iter().chain(sizes.map(|shape| Box::new(Simulator::new(shape))))
        {
            let outcome = simulator.run(engine, most, budget);
            work += outcome.work;
            if best.as_ref().is_none_or(|(_, other)| outcome.beats(other)) {
                best = Some((simulator, outcome));
            }
            if work > 4 * allowance + 64 * SMALLEST_TRIAL {
                break;
            }
        }
        match best.filter(|(_, outcome)| outcome.pays()) {
            Some((simulator, outcome)) => {
                self.adopt(engine, outcome);
                self.method = Method::Runs(simulator);
            }
            None => self.method = self.fallback(engine),
        }
        work
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        lang::{Language, parse},
        runner::{Machine, RunOptions, Status},
    };

    #[test]
    fn a_count_past_the_limit_ends_the_run() {
        let mut machine =
            Machine::new(&parse("0 '_ x R 0", &Language::Tur.into()), &RunOptions::default());
        machine.session.as_mut().unwrap().engine.skipped = UBig::ONE << (4 * limits::COUNT_DIGITS);
        assert_eq!(machine.step(), Status::Error);
        assert!(machine.result().reason.contains("100000 digits"));
    }
}
