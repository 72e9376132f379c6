//! A proven rule of the accelerator, and how to apply it many times at once.
//!
//! A rule says that from a certain macro state, with certain runs of equal blocks next to the head,
//! the machine returns to the same state and runs. Each run is then longer or shorter by a
//! constant, and the number of steps is linear in the runs' lengths. So the steps of n applications
//! form an arithmetic series.

use dashu_int::{IBig, UBig, ops::SquareRoot};

use super::{
    block::Block,
    counter::{StepCounter, words},
    runs::{BlockRun, Runs},
};

#[derive(Clone, Debug)]
pub struct Rule {
    pub sides: [Side; 2],
    /// The constant part of the steps that one application takes. Each slot adds a part that
    /// depends on its run's length.
    pub steps: i64,
    /// How many blocks the tape's left end moves to the right in one application.
    pub shift: i64,
}

/// What a rule requires of the tape on one side of the head.
#[derive(Clone, Debug, Default)]
pub struct Side {
    /// One slot for each run that the rule involves. The slot for the run nearest the head is last.
    pub slots: Vec<Slot>,
    /// Whether the rule requires that only blanks lie beyond the runs in `slots`.
    pub reaches_tape_end: bool,
}

/// What a rule requires of one run of equal blocks, and how the rule changes that run.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub block: Block,
    /// The rule applies only if this stretch of equal blocks on the tape has at least so many blocks.
    pub min_length: u64,
    /// Whether the run must be exactly `min_length` blocks long.
    pub is_exact: bool,
    /// How many blocks the run gains in one application. A negative number is a loss.
    pub change: i64,
    /// How many steps one application takes for each block that the run has at its start.
    pub steps_per_block: i64,
}

/// How many times in a row a rule applies.
pub enum Times {
    Finite(UBig),
    Endless,
}

impl Rule {
    fn pairs<'a>(&'a self, runs: &'a Runs) -> impl Iterator<Item = (&'a Slot, &'a BlockRun)> {
        self.sides
            .iter()
            .zip(&runs.sides)
            .flat_map(|(side, runs)| side.slots.iter().rev().zip(runs.iter().rev()))
    }

    /// Returns how many times in a row the rule applies to `runs`, or `None` if it does not match.
    /// The caller must have checked the macro state.
    pub fn times(&self, runs: &Runs) -> Option<Times> {
        let has_room = |(side, runs): (&Side, &Vec<BlockRun>)| {
            runs.len() == side.slots.len()
                || (runs.len() > side.slots.len() && !side.reaches_tape_end)
        };
        let fits = |(slot, run): (&Slot, &BlockRun)| {
            let length = u64::try_from(&run.count).unwrap_or(u64::MAX);
            slot.block == run.block
                && if slot.is_exact { length == slot.min_length } else { length >= slot.min_length }
        };
        (self.sides.iter().zip(&runs.sides).all(has_room) && self.pairs(runs).all(fits))
            .then_some(())?;
        let shrinking = self.pairs(runs).filter(|(slot, _)| slot.change < 0);
        let fewest = shrinking
            .map(|(slot, run)| (&run.count - slot.min_length) / slot.change.unsigned_abs() + 1u8)
            .min();
        Some(fewest.map_or(Times::Endless, Times::Finite))
    }

    /// Applies the rule to `runs` up to `times` times, as far as the step limit in `counter`
    /// allows.
    pub fn apply(&self, runs: &mut Runs, times: Times, counter: &mut StepCounter) {
        let (mut first, mut growth) = (IBig::from(self.steps), IBig::ZERO);
        for (slot, run) in self.pairs(runs) {
            first += IBig::from(run.count.clone()) * slot.steps_per_block;
            growth += IBig::from(slot.change) * slot.steps_per_block;
        }
        let steps_of = |times: &UBig| {
            let times = IBig::from(times.clone());
            UBig::try_from(((&growth * (&times - 1) + &first + &first) * times) >> 1usize)
                .unwrap_or_default()
        };
        let room = counter.room();
        let mut times = match times {
            Times::Finite(times) => times,
            // Each application takes at least one step, so the steps that remain bound the number
            // of applications.
            Times::Endless => room.clone().unwrap_or_default(),
        };
        let mut steps = steps_of(&times);
        if let Some(room) = room.filter(|room| steps > *room) {
            times = times.min(solve(&first, &growth, room.clone().into()));
            steps = steps_of(&times);
            while steps > room {
                times -= 1u8;
                steps = steps_of(&times);
            }
        }
        counter.work += 100 + words(&times) * (20 + words(&times) / 2);
        counter.steps += steps;
        let times = IBig::from(times);
        runs.left_end += &times * self.shift;
        for (side, runs) in self.sides.iter().zip(&mut runs.sides) {
            for (slot, run) in side
                .slots
                .iter()
                .rev()
                .zip(runs.iter_mut().rev())
                .filter(|(slot, _)| slot.change != 0)
            {
                run.count = UBig::try_from(&times * slot.change + &run.count).unwrap_or_default();
            }
        }
    }
}

/// Returns how many terms of an arithmetic series add up to `total`, give or take one. The series
/// starts at `first`, and each term is `growth` more than the last.
fn solve(first: &IBig, growth: &IBig, total: IBig) -> UBig {
    if growth.is_zero() {
        return UBig::try_from(total / first).unwrap_or_default();
    }
    let linear: IBig = first + first - growth;
    let root = UBig::try_from(&linear * &linear + growth * total * 8i64).unwrap_or_default().sqrt();
    UBig::try_from((IBig::from(root) - linear) / (growth + growth)).unwrap_or_default()
}
