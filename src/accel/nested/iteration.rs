//! One iteration of a proven loop, and how to take many iterations at once.
//!
//! An iteration applies a linear map to the variables, such as x → 3x + 7 and y → y − 1, and takes
//! a number of steps that is quadratic in them. Two iterations in a row have the same form. So
//! repeated squaring gives formulas for 2, 4, 8 and more iterations, for any map and without
//! division.
//!
//! The loop's linear conditions must hold in every iteration that is skipped. A variable that only
//! rises or only falls lies between its first and last values, so it is enough to test each
//! condition with the worse of those two values.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use dashu_int::{IBig, UBig, ops::BitTest};

use super::forms::{Linear, Quadratic};
use crate::machine::SLICE;

/// The fixed cost of handling one term of a polynomial, in plain steps. Arithmetic on big numbers
/// is counted separately.
pub const TERM_WORK: u64 = 12;

#[derive(Clone, Debug)]
pub struct Iteration {
    /// For each variable, its value after the iteration, in terms of the values before.
    pub map: Vec<Linear>,
    /// Twice the number of steps that the iteration takes. Doubling keeps the coefficients whole,
    /// since the sum of an arithmetic series is divided by two.
    pub double_steps: Quadratic,
    /// How many blocks the tape's left end moves to the right in one iteration.
    pub shift: Linear,
}

/// A proven loop. Starting from the variables' values in `point`, the iteration repeats for as long
/// as no form in `conditions` is negative.
pub struct Loop {
    iteration: Iteration,
    conditions: Vec<Linear>,
    /// For each variable, the sign of its second difference: whether its change per iteration
    /// rises, falls or stays the same.
    curvatures: Vec<Ordering>,
    point: Vec<IBig>,
}

/// The result of taking some iterations of a loop: the variables' new values, and the totals.
#[derive(Default)]
pub struct Progress {
    pub point: Vec<IBig>,
    pub steps: UBig,
    pub shift: IBig,
    /// How many iterations were taken. The count saturates at `u64::MAX`.
    pub iterations: u64,
    pub work: u64,
}

impl Iteration {
    fn after(&self, point: &[IBig]) -> Vec<IBig> {
        self.map.iter().map(|form| form.at(point)).collect()
    }

    /// Returns how much each variable changes in one iteration from `point`.
    fn changes(&self, point: &[IBig]) -> Vec<IBig> {
        self.map.iter().zip(point).map(|(form, value)| form.at(point) - value).collect()
    }

    fn twice(&self) -> Self {
        let mut twice = self.clone();
        twice.map = self.map.iter().map(|form| form.after(&self.map)).collect();
        twice.double_steps.add_after(&self.double_steps, &self.map);
        twice.shift.add(&self.shift.after(&self.map), &IBig::ONE);
        twice
    }

    /// Estimates the bit length of the number of steps that this iteration takes from `point`.
    fn step_bits(&self, point: &[IBig]) -> usize {
        self.double_steps.bits(&|variable| point[variable].bit_len())
    }

    /// Estimates the cost in plain steps of evaluating this iteration's polynomials, when their
    /// products are `bits` bits long.
    fn work(&self, bits: usize) -> u64 {
        let terms = self.map.len() + 4 * self.double_steps.terms();
        terms as u64 * TERM_WORK + product_work(bits)
    }
}

/// Estimates the cost in plain steps of a multiplication whose result is `bits` bits long.
pub fn product_work(bits: usize) -> u64 {
    let words = bits as u64 / 128;
    words * (20 + words / 2)
}

impl Loop {
    /// Returns `None` unless the conditions hold for at least two iterations from `point`, and each
    /// variable's change per iteration only rises or only falls.
    pub fn new(iteration: Iteration, conditions: Vec<Linear>, point: Vec<IBig>) -> Option<Self> {
        let next = iteration.after(&point);
        let (first, second) = (iteration.changes(&point), iteration.changes(&next));
        let curvatures =
            second.iter().zip(&first).map(|(second, first)| second.cmp(first)).collect();
        let (curvatures, end) =
            (lasting_signs(&iteration.map, curvatures)?, iteration.after(&next));
        let proven = Self { iteration, conditions, curvatures, point };
        proven.holds_between(&proven.point, &end).then_some(proven)
    }

    /// Whether the loop's conditions hold in every iteration between the variables' values `from`
    /// and their later values `to`.
    fn holds_between(&self, from: &[IBig], to: &[IBig]) -> bool {
        // A variable's change per iteration is monotonic. So if that change has the same sign at
        // both ends, the variable itself is monotonic in between.
        let changes_sign = |(first, last): (&IBig, &IBig)| {
            matches!((sign(first), sign(last)), (Less, Greater) | (Greater, Less))
        };
        !self.iteration.changes(from).iter().zip(&self.iteration.changes(to)).any(changes_sign)
            && self.conditions.iter().all(|form| form.least_between(from, to) >= IBig::ZERO)
    }

    /// Whether the loop repeats for ever. That is certain if no variable ever falls, and every
    /// variable with a negative coefficient in a condition stays constant.
    pub fn is_endless(&self) -> bool {
        let changes = self.iteration.changes(&self.point);
        let trend = |variable: usize| [sign(&changes[variable]), self.curvatures[variable]];
        let mut slopes = self.conditions.iter().flat_map(Linear::slopes);
        (0..changes.len()).all(|variable| !trend(variable).contains(&Less))
            && slopes
                .all(|(variable, slope)| sign(slope) == Greater || trend(*variable) == [Equal; 2])
    }

    /// Takes as many iterations as can be computed in about one time slice, and fit into `room`
    /// steps.
    pub fn repeat(&self, room: &UBig) -> Progress {
        let mut progress = Progress { point: self.point.clone(), ..Progress::default() };
        // With very big numbers one iteration costs more than a time slice, so the budget grows to
        // match.
        let budget = product_work(self.iteration.step_bits(&self.point)).max(SLICE.into());
        let mut powers = vec![self.iteration.clone()];
        while let Some(last) = powers.last()
            && progress.work < budget
            && last.step_bits(&self.point) <= room.bit_len()
            && self.holds_between(&self.point, &last.after(&self.point))
        {
            let twice = last.twice();
            progress.work += 4 * twice.work(twice.double_steps.bits(&|_| 0));
            powers.push(twice);
        }
        while let Some(power) = powers.last()
            && (progress.iterations == 0 || progress.work < 3 * budget)
        {
            if self.take(power, room, &mut progress) {
                let iterations = 1u64.checked_shl(powers.len() as u32 - 1).unwrap_or(u64::MAX);
                progress.iterations = progress.iterations.saturating_add(iterations);
            } else {
                powers.pop();
            }
        }
        progress
    }

    /// Advances `progress` by `power`, which stands for 2^k iterations, unless that would break a
    /// condition or pass `room` steps. Returns whether it advanced.
    fn take(&self, power: &Iteration, room: &UBig, progress: &mut Progress) -> bool {
        /// The estimate of a step count's size can be too high, because terms may cancel, but
        /// seldom by this many bits. A power that is wrongly refused is replaced by smaller ones.
        const CANCELLED_BITS: usize = 64;
        let bits = power.step_bits(&progress.point);
        progress.work += power.work(0);
        if bits > room.bit_len() + CANCELLED_BITS {
            return false;
        }
        let end = power.after(&progress.point);
        if !self.holds_between(&progress.point, &end) {
            return false;
        }
        progress.work += product_work(bits);
        let steps = (power.double_steps.at(&progress.point) >> 1usize) + &progress.steps;
        let Some(steps) = UBig::try_from(steps).ok().filter(|steps| steps <= room) else {
            return false;
        };
        progress.shift += power.shift.at(&progress.point);
        (progress.point, progress.steps) = (end, steps);
        true
    }
}

fn sign(number: &IBig) -> Ordering {
    number.cmp(&IBig::ZERO)
}

/// Finds the sign that each variable's second difference keeps in all later iterations, apart from
/// being zero, given the `signs` that they have now. Returns `None` if one might take both signs.
///
/// The differences of one iteration follow from those of the last by the coefficients of `map`, so
/// the signs are propagated through those coefficients until nothing changes.
fn lasting_signs(map: &[Linear], mut signs: Vec<Ordering>) -> Option<Vec<Ordering>> {
    loop {
        let before = signs.clone();
        for (variable, form) in map.iter().enumerate() {
            for (other, slope) in form.slopes().iter().filter(|(other, _)| before[*other] != Equal)
            {
                let given =
                    if sign(slope) == Less { before[*other].reverse() } else { before[*other] };
                (signs[variable] != given.reverse()).then_some(())?;
                signs[variable] = given;
            }
        }
        if signs == before {
            return Some(signs);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use proptest::{
        collection::vec,
        prelude::*,
        test_runner::{Config, RngSeed, TestRunner},
    };

    use super::*;

    fn form(slopes: &[i64], constant: i64) -> Linear {
        let mut form = Linear::constant(constant);
        for (variable, &slope) in slopes.iter().enumerate() {
            form.add(&Linear::variable(variable, IBig::ZERO), &slope.into());
        }
        form
    }

    fn any_form() -> impl Strategy<Value = (Vec<i64>, i64)> {
        (vec(prop_oneof![5 => Just(0), 1 => -2..3i64], 3), -3..6i64)
    }

    #[test]
    fn many_iterations_at_once_equal_one_after_another() {
        const CASES: u32 = 4000;
        let mut runner = TestRunner::new(Config {
            cases: CASES,
            rng_seed: RngSeed::Fixed(1936),
            failure_persistence: None,
            ..Config::default()
        });
        let cases =
            (vec(any_form(), 3), vec(any_form(), 0..3), vec(0..200i64, 3), 0..3000u32, 0..3usize);
        let (skipping, endless) = (Cell::new(0), Cell::new(0));
        let outcome = runner.run(&cases, |(changes, conditions, point, room, room_bits)| {
            let mut map: Vec<_> =
                (0..3).map(|variable| Linear::variable(variable, IBig::ZERO)).collect();
            for (after, (slopes, constant)) in map.iter_mut().zip(&changes) {
                after.add(&form(slopes, *constant), &IBig::ONE);
            }
            let mut double_steps = Quadratic::default();
            double_steps.add_product(&form(&[2, 0, -2], 0), &form(&[1, 0, -1], 0));
            double_steps.add_product(&form(&[], 2), &form(&[], 9000));
            let iteration = Iteration { map, double_steps, shift: form(&[1, -1, 0], 2) };
            let conditions: Vec<_> =
                conditions.iter().map(|(slopes, constant)| form(slopes, 50 * constant)).collect();
            let mut point: Vec<IBig> = point.into_iter().map(IBig::from).collect();
            let Some(proven) = Loop::new(iteration.clone(), conditions.clone(), point.clone())
            else {
                return Ok(());
            };
            let room = UBig::from(room) << (8 + 3 * room_bits);
            let progress = proven.repeat(&room);
            let holds = |point: &[IBig]| conditions.iter().all(|form| form.at(point) >= IBig::ZERO);
            let (mut steps, mut shift) = (IBig::ZERO, IBig::ZERO);
            for _ in 0..progress.iterations {
                assert!(holds(&point));
                steps += iteration.double_steps.at(&point) / 2;
                shift += iteration.shift.at(&point);
                point = iteration.after(&point);
            }
            assert!(progress.steps <= room);
            assert_eq!(
                (&progress.point, progress.steps.into(), progress.shift),
                (&point, steps, shift)
            );
            skipping.set(skipping.get() + u32::from(progress.iterations >= 4));
            endless.set(endless.get() + u32::from(proven.is_endless()));
            for _ in 0..if proven.is_endless() { 300 } else { 0 } {
                assert!(holds(&point));
                point = iteration.after(&point);
            }
            Ok(())
        });
        outcome.unwrap();
        // A case whose loop is refused checks nothing, so enough loops must have been accepted.
        assert!(skipping.get() >= CASES / 10, "only {} loops took 4 iterations", skipping.get());
        assert!(endless.get() >= CASES / 50, "only {} loops were endless", endless.get());
    }
}
