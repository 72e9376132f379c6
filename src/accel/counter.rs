//! The steps that a slice has taken, against the most that it may.

use dashu_int::UBig;

pub struct StepCounter<'a> {
    pub steps: UBig,
    pub most: Option<&'a UBig>,
    pub work: u64,
}

impl StepCounter<'_> {
    /// `None` for no limit.
    pub fn room(&self) -> Option<UBig> {
        self.most.map(|most| most - &self.steps)
    }

    /// Counts one crossing, if it fits.
    pub fn add_once(&mut self, steps: u32) -> bool {
        self.steps += steps;
        let fits = self.most.is_none_or(|most| self.steps <= *most);
        if !fits {
            self.steps -= steps;
        }
        fits
    }

    /// Counts as many of `count` equal crossings as fit, and returns how many; `None` is endlessly many.
    pub fn add_many(&mut self, steps: u32, count: Option<&UBig>) -> UBig {
        let fitting = self.room().map(|room| room / steps);
        let count = count.into_iter().chain(&fitting).min().cloned().unwrap_or_default();
        self.work += words(&count);
        self.steps += &count * steps;
        count
    }
}

/// What arithmetic on a number costs.
pub fn words(number: &UBig) -> u64 {
    size_of_val(number.as_words()) as u64 / 8
}
