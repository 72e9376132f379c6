//! Counts the steps and the work of one time slice of the simulator, and keeps both within limits.

use dashu_int::UBig;

use crate::limits;

/// While the step count has at most this many bits, the simulator can ignore the limit on the
/// count's digits. Applying a rule at most squares the count, and the time slice ends soon after
/// the count passes this size, so the count stays within the limit.
pub const NEAR_LIMIT_BITS: usize = limits::COUNT_DIGITS;

pub struct StepCounter<'a> {
    pub steps: UBig,
    pub max_steps: Option<&'a UBig>,
    pub work: u64,
    /// The value of `work` at which the time slice ends.
    pub budget: u64,
}

impl StepCounter<'_> {
    /// Returns how many more steps may be taken, or `None` if there is no limit.
    pub fn room(&self) -> Option<UBig> {
        self.max_steps.map(|max_steps| max_steps - &self.steps)
    }

    /// Adds `steps` to the count, unless that would pass `max_steps`. Returns whether they were
    /// added.
    pub fn add(&mut self, steps: &UBig) -> bool {
        self.steps += steps;
        let fits = self.max_steps.is_none_or(|max_steps| self.steps <= *max_steps);
        if !fits {
            self.steps -= steps;
        }
        fits
    }

    /// Counts `count` block crossings of `steps` steps each, or as many as fit within `max_steps`,
    /// and returns how many it counted. A `count` of `None` means infinitely many.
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

/// Returns the size of `number` in 64-bit words, as a measure of what arithmetic on it costs.
pub fn words(number: &UBig) -> u64 {
    size_of_val(number.as_words()) as u64 / 8
}
