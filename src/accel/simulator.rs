//! Runs the macro machine on a run-length encoded tape. Crossing a whole run of equal blocks is one
//! operation, and so is applying a proven rule any number of times.

use std::hash::{Hash, Hasher};

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHasher};

use super::{
    block::{BlockShape, CrossingCache, LONGEST_CROSSING, MacroState},
    counter::StepCounter,
    nested::NestedLoopSearch,
    optional::SKIP_NESTED_LOOP,
    prover::{self, MAX_RULE_RUNS},
    rule::{Rule, Times},
    runs::{MAX_RUNS, Runs, Start},
};
use crate::{
    decide::Verdict,
    machine::{Stepper, Table},
};

/// The cost of one block crossing, in plain steps.
const CROSSING_WORK: u64 = 12;
/// The cost of converting one run from the stepper's tape and back, in plain steps.
const RUN_WORK: u64 = 100;
/// The most block crossings that the prover simulates in search of one rule.
const LONGEST_PROOF: u64 = 1 << 13;
const MAX_RULES: usize = 256;
const MAX_SIGHTINGS: usize = 1 << 14;

#[derive(Debug)]
pub struct Simulator {
    crossings: CrossingCache,
    rules: Vec<(MacroState, Rule)>,
    /// How often each pattern has been seen, keyed by a hash of the macro state and the nearby
    /// blocks. A sighting only triggers an attempt at a proof, so a hash collision is harmless.
    sightings: FxHashMap<u64, Sighting>,
    crossed: u64,
    /// How many block crossings the prover has simulated. No new proof starts while this exceeds
    /// `crossed`, so proving takes at most about half of the effort.
    crossed_in_proofs: u64,
    /// Whether the simulator has already reported that the machine never halts. The first time, it
    /// stops at the step where it found that out. If it is called again, it runs on through the
    /// endless loop.
    has_given_verdict: bool,
    nested_loops: NestedLoopSearch,
}

#[derive(Debug)]
struct Sighting {
    times: u32,
    /// The simulator's count of crossings when this pattern was first seen, or when a proof was
    /// last tried from it.
    since: u64,
}

/// The result of one call of [`Simulator::run`]. The stepper is unchanged until
/// [`Outcome::apply_to`] is called.
pub struct Outcome {
    /// The tape at the end of the simulation, or `None` if the starting tape had too many runs to
    /// simulate.
    runs: Option<Runs>,
    shape: BlockShape,
    steps: UBig,
    pub work: u64,
    pub verdict: Option<Verdict>,
    /// The number of runs on the tape, if the simulation stopped because that number had grown too
    /// much.
    pub fragmented_runs: Option<usize>,
    /// Whether the simulation stopped early, at a halt, a breakpoint or the step limit. Such a
    /// trial says nothing about the simulator's speed.
    pub is_cut_short: bool,
}

impl Outcome {
    pub fn apply_to(self, stepper: &mut Stepper) {
        if let Some(runs) = self.runs.filter(|_| !self.steps.is_zero()) {
            runs.hand_back(self.shape, self.steps, stepper);
        }
    }

    /// Whether this trial of a block size is better than `other`: it alone found a verdict, or it
    /// was over 1.5 times as fast. A larger block is slightly faster on any machine, so a small
    /// lead does not count.
    pub fn beats(&self, other: &Self) -> bool {
        let is_faster = &self.steps * (2 * other.work) > &other.steps * (3 * self.work);
        other.verdict.is_none() && (self.verdict.is_some() || is_faster)
    }

    /// Whether the trial found a verdict, or was more than four times as fast as plain stepping.
    pub fn is_worthwhile(&self) -> bool {
        self.verdict.is_some() || self.steps > (4 * self.work).into()
    }
}

impl Simulator {
    pub fn new(shape: BlockShape) -> Self {
        Self {
            crossings: CrossingCache::new(shape),
            rules: Vec::new(),
            sightings: FxHashMap::default(),
            crossed: 0,
            crossed_in_proofs: 0,
            has_given_verdict: false,
            nested_loops: NestedLoopSearch::default(),
        }
    }

    /// Simulates from `start` for about `budget` work and at most `max_steps` steps. The simulation
    /// stops before any halt.
    pub fn run(&mut self, start: &Start, max_steps: Option<&UBig>, budget: u64) -> Outcome {
        let shape = self.crossings.shape;
        let max_runs =
            if self.crossed == 0 { MAX_RUNS.min(budget as usize / 16) } else { 2 * MAX_RUNS };
        let scanning = start.reading_work();
        let Some(mut runs) = Runs::of(start, shape, max_runs) else {
            return Outcome {
                runs: None,
                shape,
                steps: UBig::ZERO,
                work: scanning + max_runs as u64 * RUN_WORK / 2,
                verdict: None,
                fragmented_runs: None,
                is_cut_short: false,
            };
        };
        let work = scanning + runs.len() as u64 * RUN_WORK;
        let mut counter =
            StepCounter { steps: UBig::ZERO, max_steps, work, budget: budget.max(3 * work) };
        let (table, mut verdict) = (start.stepper.table(), None);
        let too_many = (2 * runs.len()).clamp(256, MAX_RUNS);
        let mut has_met_exit = false;
        while counter.work < counter.budget && runs.len() < too_many {
            let faced_right = runs.macro_state.faces_right;
            let has_moved = self.cross(table, &mut runs, &mut counter, &mut verdict);
            // Every loop other than a single sweep turns from left to right somewhere, so rules are
            // tried only at such turns.
            if has_moved && runs.macro_state.faces_right && !faced_right {
                self.use_rules(table, &mut runs, &mut counter, &mut verdict);
            }
            let crossing_work = std::mem::take(&mut self.crossings.work);
            counter.work += CROSSING_WORK + crossing_work;
            has_met_exit = !has_moved && crossing_work < LONGEST_CROSSING.into();
            if !has_moved || verdict.is_some() {
                break;
            }
        }
        self.has_given_verdict |= verdict.is_some();
        self.nested_loops.earlier_work += counter.work;
        let fragmented_runs = Some(runs.len()).filter(|&count| count >= too_many);
        Outcome {
            is_cut_short: has_met_exit
                || counter.room().is_some_and(|room| room < counter.work.into()),
            runs: Some(runs),
            shape,
            steps: counter.steps,
            work: counter.work,
            verdict,
            fragmented_runs,
        }
    }

    /// Returns a simulator with a block size that holds the tape in far fewer than `runs` runs, if
    /// there is one. The tape breaks into many short runs when the machine writes a pattern whose
    /// period does not fit the current block size.
    pub fn with_better_block_size(&self, stepper: &Stepper, runs: usize) -> Option<Self> {
        let (table, start) = (stepper.table(), Start::new(stepper)?);
        let is_promising =
            |size: &usize| runs <= 1024 || size.is_multiple_of(self.crossings.shape.size);
        let mut shapes =
            (1..=64).filter(is_promising).filter_map(|size| BlockShape::new(table, size));
        shapes
            .find(|&shape| {
                Runs::of(&start, shape, runs).is_some_and(|fewer| fewer.len() < runs * 2 / 3)
            })
            .map(Self::new)
    }

    /// Crosses one block, or the whole run ahead if the crossing leaves the macro state unchanged.
    /// Returns false if the head could not cross, or the step limit left no room.
    fn cross(
        &mut self,
        table: &Table,
        runs: &mut Runs,
        counter: &mut StepCounter,
        verdict: &mut Option<Verdict>,
    ) -> bool {
        self.crossed += 1;
        let ahead = runs.ahead();
        let Some(crossing) =
            self.crossings.get(table, runs.macro_state, ahead.map_or(0, |run| run.block))
        else {
            return false;
        };
        let count = if crossing.next != runs.macro_state {
            UBig::from(counter.add(&crossing.steps.into()))
        } else if let Some(run) = ahead {
            counter.add_many(crossing.steps, Some(&run.count))
        } else {
            let size = self.crossings.shape.size as i64;
            *verdict = Some(Verdict::Cycle {
                period: crossing.steps.into(),
                shift: if runs.macro_state.faces_right { size } else { -size },
            });
            if self.has_given_verdict { counter.add_many(crossing.steps, None) } else { UBig::ZERO }
        };
        if count.is_zero() {
            return false;
        }
        runs.take(&count);
        runs.macro_state = crossing.next;
        runs.leave(crossing.written, count);
        true
    }

    fn use_rules(
        &mut self,
        table: &Table,
        runs: &mut Runs,
        counter: &mut StepCounter,
        verdict: &mut Option<Verdict>,
    ) {
        counter.work += CROSSING_WORK + self.rules.len() as u64 / 4;
        if self.apply_rule(runs, counter, verdict) {
            let (crossings, is_first) = (&mut self.crossings, !self.has_given_verdict);
            if let Some(skip_loop) = SKIP_NESTED_LOOP
                && verdict.is_none()
                && skip_loop(
                    &mut self.nested_loops,
                    table,
                    crossings,
                    &self.rules,
                    runs,
                    counter,
                    is_first,
                )
            {
                *verdict = Some(Verdict::EndlessRule);
            }
        } else if let Some(rule) = self.prove_if_due(table, runs, counter) {
            if self.rules.len() == MAX_RULES {
                self.rules.remove(0);
            }
            self.rules.push((runs.macro_state, rule));
            self.apply_rule(runs, counter, verdict);
        }
    }

    /// Applies the newest rule that matches `runs`. Returns whether one matched, even if the step
    /// limit left no room to apply it.
    fn apply_rule(
        &self,
        runs: &mut Runs,
        counter: &mut StepCounter,
        verdict: &mut Option<Verdict>,
    ) -> bool {
        let mut candidates =
            self.rules.iter().rev().filter(|(macro_state, _)| *macro_state == runs.macro_state);
        let Some((rule, times)) = candidates.find_map(|(_, rule)| Some((rule, rule.times(runs)?)))
        else {
            return false;
        };
        if matches!(times, Times::Endless) {
            *verdict = Some(Verdict::EndlessRule);
        }
        if verdict.is_none() || self.has_given_verdict {
            rule.apply(runs, times, counter);
        }
        true
    }

    /// Counts a sighting of the current pattern of runs, and tries to prove a rule from it at the
    /// second sighting, the fourth, the eighth and so on.
    fn prove_if_due(
        &mut self,
        table: &Table,
        runs: &Runs,
        counter: &mut StepCounter,
    ) -> Option<Rule> {
        let mut hasher = FxHasher::default();
        runs.macro_state.hash(&mut hasher);
        for side in &runs.sides {
            side.iter().rev().take(MAX_RULE_RUNS).for_each(|run| hasher.write_u64(run.block));
            hasher.write_usize(side.len());
        }
        if self.sightings.len() == MAX_SIGHTINGS {
            self.sightings.clear();
        }
        let sighting = self
            .sightings
            .entry(hasher.finish())
            .or_insert(Sighting { times: 0, since: self.crossed });
        let is_due = sighting.times > 0 && (sighting.times + 1).is_power_of_two();
        if is_due && self.crossed_in_proofs > self.crossed {
            return None;
        }
        sighting.times = sighting.times.wrapping_add(1) & (u32::MAX >> 1);
        is_due.then_some(())?;
        let max_crossings = (2
            * (self.crossed - std::mem::replace(&mut sighting.since, self.crossed)))
        .min(LONGEST_PROOF);
        let mut crossed = 4;
        let rule = prover::prove(table, &mut self.crossings, runs, max_crossings, &mut crossed);
        self.crossed_in_proofs += crossed;
        counter.work += crossed * CROSSING_WORK;
        rule
    }
}
