//! The steps that a slice has taken, against the most that it may.

use dashu_int::UBig;

use crate::limits;

/// A rule at most squares the count. So a slice that starts with no more bits than this, and ends
/// soon after passing them, stays within the limit without being told of it.
pub const NEAR_LIMIT_BITS: usize = limits::COUNT_DIGITS;

pub struct StepCounter<'a> {
    pub steps: UBig,
    pub max_steps: Option<&'a UBig>,
    pub work: u64,
    /// The work at which the slice ends.
    pub budget: u64,
}

impl StepCounter<'_> {
    /// `None` for no limit.
    pub fn room(&self) -> Option<UBig> {
        self.max_steps.map(|max_steps| max_steps - &self.steps)
    }

    /// Counts these steps, if they fit.
    pub fn add(&mut self, steps: &UBig) -> bool {
        self.steps += steps;
        let fits = self.max_steps.is_none_or(|max_steps| self.steps <= *max_steps);
        if !fits {
            self.steps -= steps;
        }
        fits
    }

    /// Counts as many of `count` equal crossings as fit, and returns how many; `None` is endlessly many.
    pub fn add_many(&mut self, steps: u32, count: Option<&UBig>) -> UBig {
        let count = match count {
            Some(count) if self.add(&(count * steps)) => count.clone(),
            _ => {
                let fitting = self.room().unwrap_or_default() / steps;
                self.steps += &fitting * steps;
                fitting
            }
        };
        self.work += words(&count);
        count
    }
}

/// What arithmetic on a number costs.
pub fn words(number: &UBig) -> u64 {
    size_of_val(number.as_words()) as u64 / 8
}
