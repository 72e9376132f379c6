//! A proven rule, and applying it many times at once.
//!
//! It says: in this mode, with these runs next to the head, the machine comes back to the same mode
//! and runs, each longer or shorter by a constant, after a number of steps that is linear in their
//! lengths. So the steps of n applications are an arithmetic series.

use dashu_int::{IBig, UBig, ops::SquareRoot};

use super::{
    block::Block,
    counter::{StepCounter, words},
    runs::{BlockRun, Runs},
};

#[derive(Clone, Debug)]
pub struct Rule {
    pub sides: [Side; 2],
    /// The steps of one application, before those that depend on lengths.
    pub steps: i64,
    /// How far the tape's left end moves, in blocks.
    pub shift: i64,
}

#[derive(Clone, Debug, Default)]
pub struct Side {
    /// The nearest is last.
    pub slots: Vec<Slot>,
    /// Only blanks may lie beyond them.
    pub reaches_tape_end: bool,
}

/// What the rule needs of one run, and does to it.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub block: Block,
    /// The shortest that it may be.
    pub min_length: u64,
    /// It may be no longer either.
    pub is_exact: bool,
    pub change: i64,
    /// Steps for each of its blocks.
    pub steps_per_block: i64,
}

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

    /// How often it applies in a row to a tape in its mode; `None` if not at all.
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

    /// Applies it up to `times` times, as often as the counter has room for.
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
            // Each application takes at least a step.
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

/// Where the series with this first term and growth reaches `total`, give or take one.
fn solve(first: &IBig, growth: &IBig, total: IBig) -> UBig {
    if growth.is_zero() {
        return UBig::try_from(total / first).unwrap_or_default();
    }
    let linear: IBig = first + first - growth;
    let root = UBig::try_from(&linear * &linear + growth * total * 8i64).unwrap_or_default().sqrt();
    UBig::try_from((IBig::from(root) - linear) / (growth + growth)).unwrap_or_default()
}
