//! Proves an outer loop by simulating one iteration, with run lengths that are linear forms. The
//! parent module gives an overview and an example.
//!
//! Each run of equal blocks near the head starts with the length "real length + variable". So the
//! constant of a form is always the length on the real tape, and decides which path the trace
//! takes. The trace must also be right for other values of the variables. Wherever the path depends
//! on a length, the prover restricts the variables in one of three ways:
//!
//! - If a run must have a minimum length, that becomes a condition of the loop. Taking one block
//!   from a run of 11 + v blocks, without using the run up, adds the condition 10 + v ≥ 1.
//! - If a length must leave a certain remainder, its variables are scaled. Before a rule that takes
//!   3 blocks at a time, 11 + v becomes 11 + 3v, which leaves the remainder 2 for every v.
//! - If a run must have an exact length, its variables are scaled by zero, which removes them. When
//!   the head uses up a run of 1 + v blocks, that length becomes just 1.
//!
//! The loop is proven when the same sequence of runs is back, and each new length is one that the
//! run's starting form can express. A run that started as 11 + 3v may end as 17 + 6v, which is the
//! map v → 2v + 2. It may not end as 12 + 3v, since the next iteration would see another remainder.

use dashu_int::{IBig, UBig, ops::BitTest};

use super::{
    forms::{Linear, Quadratic, remainder},
    iteration::{Iteration, Loop, Progress, TERM_WORK, product_work},
};
use crate::{
    accel::{
        block::{Block, CrossingCache, LEFT, MacroState},
        prover::MAX_RULE_RUNS,
        rule::{Rule, Slot, Times},
        runs::{BlockRun, Runs},
    },
    machine::{SLICE, Table},
};

/// The prover gives up if a modulus, or the exact length that a run must have, needs more bits than
/// this. Such a trace is unlikely to become a loop.
const MAX_MODULUS_BITS: usize = 20;
const MAX_WORK: u64 = 4 * SLICE as u64;

/// A run of equal blocks whose length is a linear form.
#[derive(Clone)]
struct Term {
    block: Block,
    length: Linear,
}

/// The state of the symbolic simulation of one loop iteration.
#[derive(Clone)]
struct LoopTrace {
    macro_state: MacroState,
    /// The runs of equal blocks to the left and to the right of the head. In each stack, the run
    /// nearest the head is last.
    stacks: [Vec<Term>; 2],
    /// The two stacks of runs as they were when the trace began. The variables are numbered in the
    /// order of these runs.
    starts: [Vec<Term>; 2],
    /// For each side of the head, whether the real tape has more runs than the trace holds.
    is_truncated: [bool; 2],
    /// The trace is valid only where each of these linear expressions is zero or more.
    conditions: Vec<Linear>,
    /// The machine's steps so far, except those taken by applying a proven [`Rule`].
    steps: Linear,
    /// The steps taken by each proven rule, as an arithmetic series: the number of applications, and
    /// the steps of the first plus those of the last. The total is half the product of the two.
    series: Vec<[Linear; 2]>,
    /// How many blocks the tape's left end has moved to the right.
    shift: Linear,
}

pub struct ProvenLoop {
    pub iterations: Loop,
    /// The length of each run near the head, as a form in the loop's variables.
    lengths: [Vec<Linear>; 2],
    /// The work that the simulator would spend on one iteration if the loop were not skipped.
    pub iteration_work: u64,
}

impl ProvenLoop {
    /// Updates `runs`, the tape from which the loop was proven, to the tape after the iterations in
    /// `progress`.
    pub fn advance(&self, runs: &mut Runs, progress: &Progress) {
        runs.left_end += &progress.shift;
        for (side, lengths) in runs.sides.iter_mut().zip(&self.lengths) {
            for (run, length) in side.iter_mut().rev().zip(lengths.iter().rev()) {
                run.count = UBig::try_from(length.at(&progress.point)).unwrap_or_default();
            }
        }
    }
}

/// Tries to prove a loop that starts at `runs`, to which a rule has just been applied. Simulates at
/// most `max_crossings` block crossings, and adds its cost to `work`.
pub fn prove(
    table: &Table,
    crossings: &mut CrossingCache,
    rules: &[(MacroState, Rule)],
    runs: &Runs,
    max_crossings: u64,
    work: &mut u64,
) -> Option<ProvenLoop> {
    let mut trace = LoopTrace::new(runs);
    let bits = trace.stacks.iter().flatten().map(|term| term.length.constant.bit_len()).max()?;
    let crossing_work = 4 * TERM_WORK + bits as u64 / 256;
    for crossed in 1..=max_crossings {
        *work += crossing_work;
        (*work < MAX_WORK).then_some(())?;
        let faced_right = trace.macro_state.faces_right;
        trace.cross(table, crossings)?;
        if trace.macro_state.faces_right
            && !faced_right
            && let Some((rule, times)) = trace.matching_rule(rules)
        {
            *work += 8 * crossing_work;
            trace.apply(rule, times)?;
            if trace.macro_state == runs.macro_state && trace.has_starting_blocks() {
                *work += (16 + 4 * trace.series.len() as u64) * crossing_work;
                let rule_work = 8 * TERM_WORK + product_work(2 * bits);
                let iteration_work = crossed * TERM_WORK + trace.series.len() as u64 * rule_work;
                if let Some(proven) = trace.clone().close(iteration_work) {
                    return Some(proven);
                }
            }
        }
    }
    None
}

impl LoopTrace {
    fn new(runs: &Runs) -> Self {
        let mut variables = 0..;
        let stacks = runs.sides.each_ref().map(|side| {
            let term = |(run, variable): (&BlockRun, usize)| Term {
                block: run.block,
                length: Linear::variable(variable, run.count.clone().into()),
            };
            side[side.len().saturating_sub(MAX_RULE_RUNS)..]
                .iter()
                .zip(&mut variables)
                .map(term)
                .collect::<Vec<_>>()
        });
        Self {
            macro_state: runs.macro_state,
            starts: stacks.clone(),
            stacks,
            is_truncated: runs.sides.each_ref().map(|side| side.len() > MAX_RULE_RUNS),
            conditions: Vec::new(),
            steps: Linear::default(),
            series: Vec::new(),
            shift: Linear::default(),
        }
    }

    /// Returns the block of the nearest run on `side`, or `Some(None)` if only blanks lie there.
    /// Returns `None` if the tape goes on beyond the runs that the trace holds.
    fn top(&self, side: usize) -> Option<Option<Block>> {
        let block = self.stacks[side].last().map(|term| term.block);
        (block.is_some() || !self.is_truncated[side]).then_some(block)
    }

    /// Crosses one block, or the whole run ahead if the crossing leaves the macro state unchanged.
    /// Returns `None` if the trace cannot go on.
    fn cross(&mut self, table: &Table, crossings: &mut CrossingCache) -> Option<()> {
        let ahead = self.macro_state.facing();
        let crossing = crossings.get(table, self.macro_state, self.top(ahead)?.unwrap_or(0))?;
        let length = if crossing.next == self.macro_state {
            self.stacks[ahead].pop()?.length
        } else {
            self.take_one(ahead)?;
            Linear::constant(1)
        };
        self.steps.add(&length, &crossing.steps.into());
        self.macro_state = crossing.next;
        let (behind, block) = (1 - self.macro_state.facing(), crossing.written);
        match self.top(behind)? {
            None if block == 0 => self.shift.add(&length, &(behind == LEFT).into()),
            top if top == Some(block) => {
                self.stacks[behind].last_mut()?.length.add(&length, &IBig::ONE)
            }
            _ => self.stacks[behind].push(Term { block, length }),
        }
        Some(())
    }

    fn take_one(&mut self, side: usize) -> Option<()> {
        let Some(term) = self.stacks[side].last_mut() else {
            self.shift.constant -= u8::from(side == LEFT);
            return Some(());
        };
        term.length.constant -= 1u8;
        let rest = term.length.clone();
        if rest.constant.is_zero() {
            self.stacks[side].pop();
            self.keep_remainder(&rest, 0)?;
        } else {
            self.require(rest, 1);
        }
        Some(())
    }

    /// Adds the condition `form ≥ minimum`, which must be true of the real tape.
    fn require(&mut self, mut form: Linear, minimum: u64) {
        form.constant -= minimum;
        match self.conditions.iter_mut().find(|other| other.slopes() == form.slopes()) {
            Some(other) if other.constant <= form.constant => {}
            Some(other) => *other = form,
            None => self.conditions.push(form),
        }
    }

    /// Scales the variables of `form` so that they cannot change its remainder modulo `modulus`. A
    /// modulus of zero fixes the form's value. Every form in the trace is rewritten, but copies
    /// that the caller holds are not.
    ///
    /// Returns whether any variable was scaled, or `None` if the numbers grow too large.
    fn keep_remainder(&mut self, form: &Linear, modulus: u64) -> Option<bool> {
        let mut has_scaled = false;
        for (variable, slope) in form.slopes() {
            let factor =
                if modulus == 0 { 0 } else { modulus / gcd(modulus, remainder(slope, modulus)) };
            if factor == 1 {
                continue;
            }
            has_scaled = true;
            let terms = self.stacks.iter_mut().chain(&mut self.starts).flatten();
            let others = self.conditions.iter_mut().chain(self.series.iter_mut().flatten());
            for form in terms
                .map(|term| &mut term.length)
                .chain(others)
                .chain([&mut self.steps, &mut self.shift])
            {
                form.scale(*variable, factor);
            }
            let start = &self.starts.iter().flatten().nth(*variable)?.length;
            let limited = start.slopes().first().map_or(&start.constant, |(_, modulus)| modulus);
            (limited.bit_len() <= MAX_MODULUS_BITS).then_some(())?;
        }
        Some(has_scaled)
    }

    /// Returns the rule that the simulator would apply to the real tape at this point, and how many
    /// times in a row it applies.
    fn matching_rule<'a>(&self, rules: &'a [(MacroState, Rule)]) -> Option<(&'a Rule, Times)> {
        let real_run = |term: &Term| BlockRun {
            block: term.block,
            count: UBig::try_from(term.length.constant.clone()).unwrap_or_default(),
        };
        let mut real = None;
        rules.iter().rev().filter(|(macro_state, _)| *macro_state == self.macro_state).find_map(
            |(_, rule)| {
                let sees_enough = rule
                    .sides
                    .iter()
                    .zip(self.is_truncated)
                    .all(|(side, is_truncated)| !(side.reaches_tape_end && is_truncated));
                let real = real.get_or_insert_with(|| Runs {
                    macro_state: self.macro_state,
                    sides: self.stacks.each_ref().map(|stack| stack.iter().map(real_run).collect()),
                    left_end: IBig::ZERO,
                });
                Some((rule, rule.times(real).filter(|_| sees_enough)?))
            },
        )
    }

    /// Applies a matching rule symbolically, as many times as it takes for one of the runs to
    /// become too short for the rule.
    fn apply(&mut self, rule: &Rule, times: Times) -> Option<()> {
        let Times::Finite(times) = times else { return None };
        let mut slots: Vec<(&Slot, usize, usize)> = Vec::new();
        for (side, (needs, stack)) in rule.sides.iter().zip(&self.stacks).enumerate() {
            let places = needs.slots.iter().zip(stack.len() - needs.slots.len()..);
            slots.extend(places.map(|(slot, index)| (slot, side, index)));
        }
        for &(_, side, index) in slots.iter().filter(|(slot, ..)| slot.is_exact) {
            self.keep_remainder(&self.stacks[side][index].length.clone(), 0)?;
        }
        // The shrinking run that first becomes too short decides how many applications follow the
        // first one.
        let further = IBig::from(times) - 1;
        let &(slot, side, index) = slots.iter().find(|&&(slot, side, index)| {
            slot.change < 0
                && (&self.stacks[side][index].length.constant - slot.min_length) / -slot.change
                    == further
        })?;
        let taken = slot.change.unsigned_abs();
        self.keep_remainder(&self.stacks[side][index].length.clone(), taken)?;
        let mut length = self.stacks[side][index].length.clone();
        length.constant = further * taken;
        let further = length.divided(taken)?;
        let mut times = further.clone();
        times.constant += 1u8;
        // `ends` sums the steps of the first application and of the last, for the formula of an
        // arithmetic series.
        let mut ends = Linear::constant(2 * rule.steps);
        for (slot, side, index) in slots {
            let length = &mut self.stacks[side][index].length;
            let mut last = length.clone();
            last.add(&further, &slot.change.into());
            ends.add(length, &slot.steps_per_block.into());
            ends.add(&last, &slot.steps_per_block.into());
            let shortest = if slot.change < 0 { last } else { length.clone() };
            length.add(&times, &slot.change.into());
            self.require(shortest, slot.min_length);
        }
        self.require(further, 0);
        self.shift.add(&times, &rule.shift.into());
        self.series.push([times, ends]);
        Some(())
    }

    fn has_starting_blocks(&self) -> bool {
        self.stacks.iter().zip(&self.starts).all(|(stack, start)| {
            stack.iter().map(|term| term.block).eq(start.iter().map(|term| term.block))
        })
    }

    /// Returns, for each variable, its run's current length minus the real length at the start, and
    /// the factor by which the variable has been scaled. Returns `None` if a real length has
    /// changed by something other than a multiple of that factor.
    fn growths(&self) -> Option<Vec<(Linear, u64)>> {
        let growth = |(end, start): (&Term, &Term)| {
            let mut growth = end.length.clone();
            growth.constant -= &start.length.constant;
            let modulus = start
                .length
                .slopes()
                .first()
                .map_or(Some(0), |(_, slope)| slope.try_into().ok())?;
            Linear::constant(growth.constant.clone()).divided(modulus)?;
            Some((growth, modulus))
        };
        self.stacks.iter().flatten().zip(self.starts.iter().flatten()).map(growth).collect()
    }

    /// Turns the trace into a loop, once the starting sequence of runs is back. Returns `None` if
    /// the new lengths cannot start the same trace again.
    fn close(mut self, iteration_work: u64) -> Option<ProvenLoop> {
        let breaks_remainder =
            |(growth, modulus): &(Linear, u64)| growth.clone().divided(*modulus).is_none();
        while let Some((growth, modulus)) = self.growths()?.into_iter().find(breaks_remainder) {
            self.keep_remainder(&growth, modulus)?.then_some(())?;
        }
        let growths = self.growths()?;
        // The variables are shifted so that zero stands for the shortest run with the right
        // remainder. The huge real lengths then appear only in `point`, and not in the forms.
        let starts = self.starts.iter().flatten().zip(&growths);
        let point: Vec<IBig> = starts
            .map(
                |(start, &(_, modulus))| {
                    if modulus == 0 { IBig::ZERO } else { &start.length.constant / modulus }
                },
            )
            .collect();
        let origin: Vec<Linear> = point
            .iter()
            .enumerate()
            .map(|(variable, value)| Linear::variable(variable, -value))
            .collect();
        let mut map = Vec::new();
        for ((growth, modulus), value) in growths.into_iter().zip(&point) {
            let mut next = growth.divided(modulus)?.after(&origin);
            next.constant += value;
            map.push(next);
        }
        let mut double_steps = Quadratic::default();
        double_steps.add_product(&Linear::constant(2), &self.steps.after(&origin));
        for [times, ends] in &self.series {
            double_steps.add_product(&times.after(&origin), &ends.after(&origin));
        }
        let iteration = Iteration { map, double_steps, shift: self.shift.after(&origin) };
        let conditions = self.conditions.iter().map(|form| form.after(&origin)).collect();
        let lengths =
            self.starts.map(|side| side.iter().map(|term| term.length.after(&origin)).collect());
        Some(ProvenLoop {
            iterations: Loop::new(iteration, conditions, point)?,
            lengths,
            iteration_work,
        })
    }
}

fn gcd(first: u64, second: u64) -> u64 {
    if second == 0 { first } else { gcd(second, first % second) }
}
