//! The macro machine on a run-length tape: a sweep over a run is one operation, and so is a rule.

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

/// What a crossing costs, and what moving a run from the stepper and back does, in plain steps.
const CROSSING_WORK: u64 = 12;
const RUN_WORK: u64 = 100;
const LONGEST_PROOF: u64 = 1 << 13;
const MAX_RULES: usize = 256;
const MAX_SIGHTINGS: usize = 1 << 14;

#[derive(Debug)]
pub struct Simulator {
    crossings: CrossingCache,
    rules: Vec<(MacroState, Rule)>,
    /// By a hash of the mode and the nearby blocks. It only prompts proofs, so a clash is harmless.
    sightings: FxHashMap<u64, Sighting>,
    crossed: u64,
    /// Crossings spent on proofs, which are kept to no more than the rest.
    crossed_in_proofs: u64,
    /// A first verdict is reported where it is found. Only a run that goes on is taken further.
    has_given_verdict: bool,
    nested_loops: NestedLoopSearch,
}

#[derive(Debug)]
struct Sighting {
    times: u32,
    /// When it was first seen, or last tried.
    since: u64,
}

/// Where a slice got to. The stepper is unchanged until this is applied to it.
pub struct Outcome {
    /// `None` if the tape does not compress.
    runs: Option<Runs>,
    shape: BlockShape,
    steps: UBig,
    pub work: u64,
    pub verdict: Option<Verdict>,
    /// The number of runs, if the slice stopped because that had doubled.
    pub fragmented_runs: Option<usize>,
    /// It came to an exit or near its goal, so it shows nothing of how well it pays.
    pub is_cut_short: bool,
}

impl Outcome {
    pub fn apply_to(self, stepper: &mut Stepper) {
        if let Some(runs) = self.runs.filter(|_| !self.steps.is_zero()) {
            runs.hand_back(self.shape, self.steps, stepper);
        }
    }

    /// A larger block gains a little on any machine, so it has to win clearly.
    pub fn beats(&self, other: &Self) -> bool {
        let is_faster = &self.steps * (2 * other.work) > &other.steps * (3 * self.work);
        other.verdict.is_none() && (self.verdict.is_some() || is_faster)
    }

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

    /// Runs on from `start` for about `budget` work and at most `most` steps. It stops short of a halt.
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
            // Every loop that is no mere sweep turns this way somewhere.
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

    /// A tape frays when the machine writes a pattern that does not fit the blocks. Returns a
    /// simulator whose blocks hold the same tape in far fewer runs.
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

    /// One crossing, or a sweep of them. Returns whether there was one, and room for it.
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

    /// Returns whether a rule fits, even if there is no room to apply it.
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

    /// Tries at the second sighting of a pattern, the fourth, the eighth and so on.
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
