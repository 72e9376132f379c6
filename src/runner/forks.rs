//! The methods of a session that deal with the forks of a nondeterministic machine.

use dashu_int::UBig;

use super::{history::History, session::Session};
use crate::search::{Navigator, Outcome};

impl Session {
    /// Returns the navigator that picks a rule at each fork, or `None` for a deterministic machine.
    #[inline(always)]
    pub(super) fn navigator(&self) -> Option<&Navigator> {
        self.navigator.as_deref()
    }

    /// Whether the run must wait for the search for an accepting branch before it can take a step.
    pub(super) fn is_searching(&self) -> bool {
        self.navigator().is_some_and(|navigator| navigator.search().is_some())
            && !self.has_stopped()
    }

    /// Returns what the search concluded, but only while the run is at the end of the branch that
    /// it found.
    pub(super) fn outcome(&self) -> Option<Outcome> {
        let (outcome, end) = self.navigator()?.outcome()?;
        (self.stepper().fired() == end).then_some(outcome)
    }

    /// Whether the caller has chosen, at some fork, a different rule from the one that the search
    /// chose.
    pub fn has_manual_choice(&self) -> bool {
        self.navigator().is_some_and(Navigator::has_manual_choice)
    }

    /// Returns the index of the rule that fires next, or `None` if the run has ended or is at a
    /// fork that is not yet decided.
    pub fn next_rule(&self) -> Option<usize> {
        self.execution.next_rule(self.navigator())
    }

    /// Returns the indices of the rules that could fire next if the run is at a fork, and otherwise
    /// nothing.
    pub fn choices(&self) -> Vec<usize> {
        let is_open = self.program().has_choice() && !self.has_stopped();
        let is_fork = is_open && self.stepper().choices().nth(1).is_some();
        if is_fork { self.stepper().choices().collect() } else { Vec::new() }
    }

    /// Makes `rule` the next to fire. Returns whether it is one of [`Self::choices`].
    pub fn choose(&mut self, rule: usize) -> bool {
        let choice = self.choices().iter().position(|&other| other == rule);
        let (Some(choice), Some(navigator)) = (choice, &mut self.navigator) else { return false };
        if navigator.choose(&self.execution.stepper, choice as u32)
            && let Some(history) = &mut self.history
        {
            history.forget_after(&self.execution.stepper.steps());
        }
        true
    }

    /// Goes back to step 0, and to the branch that the search found from there.
    pub fn reset(&mut self) {
        self.jump_towards(&UBig::ZERO);
        if self.has_manual_choice()
            && let Some(navigator) = &mut self.navigator
        {
            navigator.reset(&self.execution.stepper);
            self.history = Some(History::default());
        }
    }
}
