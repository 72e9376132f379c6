//! Counts how many cases of a property test reached the test's assertions.
//!
//! A property test that skips a case when the feature refuses it would also pass if the feature
//! refused everything. Such a test records every case in a [`Tally`], and sets a minimum at its end.

use std::{cell::RefCell, collections::BTreeMap, fmt::Display};

/// The number of checked cases and of all cases in each group, such as in each language.
#[derive(Default)]
pub struct Tally(RefCell<BTreeMap<String, (usize, usize)>>);

impl Tally {
    pub fn record(&self, group: impl Display, was_checked: bool) {
        let mut groups = self.0.borrow_mut();
        let (checked, total) = groups.entry(group.to_string()).or_default();
        *checked += usize::from(was_checked);
        *total += 1;
    }

    /// Fails unless at least `percent` of the cases were checked in every group. Choose a minimum
    /// well below the usual share, so that the test passes with other seeds too.
    #[track_caller]
    pub fn assert_at_least(&self, percent: usize) {
        let groups = self.0.borrow();
        assert!(!groups.is_empty(), "no case was recorded");
        let too_few: Vec<_> = groups
            .iter()
            .filter(|(_, (checked, total))| 100 * checked < percent * total)
            .map(|(group, (checked, total))| format!("{group}: {checked} of {total}"))
            .collect();
        assert!(too_few.is_empty(), "under {percent}% were checked:\n{}", too_few.join("\n"));
    }
}
