//! Decides which rule fires at each step of a nondeterministic run. It follows the branch that the
//! search found, unless the caller chooses another rule at a fork.

use super::{
    branch::{Branch, Outcome, Search},
    optional::{START_SEARCH, StartSearch},
};
use crate::{
    decide::{Proof, Verdict, WARM_UP},
    machine::Stepper,
};

#[derive(Debug)]
pub struct Navigator {
    /// The run's step limit, beyond which no search looks.
    limit: Option<u64>,
    /// The branch that the search found from step 0, once that search has ended.
    found: Option<Branch>,
    /// The forks at which the caller overrode the search, sorted by step.
    manual_choices: Vec<ManualChoice>,
    /// The search that is under way, if any. It starts after the last manual choice, or at step 0
    /// if there is none.
    search: Option<Box<dyn Search>>,
    start_search: StartSearch,
}

/// A fork at which the caller chose a different rule from the one that the search chose.
#[derive(Debug)]
struct ManualChoice {
    step: u64,
    choice: u32,
    /// The branch that the search found from the step after this choice, once that search has
    /// ended.
    branch: Option<Branch>,
}

impl Navigator {
    /// Starts the search from `stepper`, which must be at step 0. Returns `None` if there is no search
    /// to start.
    pub fn new(stepper: &Stepper, limit: Option<u64>) -> Option<Self> {
        let start_search = START_SEARCH?;
        let search = Some(start_search(stepper, limit));
        Some(Self { limit, found: None, manual_choices: Vec::new(), search, start_search })
    }

    /// Returns the search that is under way, or `None` once the branch is known.
    pub fn search(&self) -> Option<&dyn Search> {
        self.search.as_deref()
    }

    /// Runs the pending search, if there is one, for about one time slice.
    pub fn advance(&mut self) {
        if let Some(branch) = self.search.as_mut().and_then(|search| search.advance()) {
            *self.manual_choices.last_mut().map_or(&mut self.found, |manual| &mut manual.branch) =
                Some(branch);
            self.search = None;
        }
    }

    /// Returns the index of the rule to fire after `step` steps, among the rules that could fire.
    /// Returns `None` if no search has decided that.
    pub fn choice(&self, step: u64) -> Option<u32> {
        match self.manual_choices.iter().rfind(|manual| manual.step <= step) {
            Some(manual) if manual.step == step => Some(manual.choice),
            Some(manual) => manual.branch.as_ref()?.choice(step - manual.step - 1),
            None => self.found.as_ref()?.choice(step),
        }
    }

    /// Selects the rule with index `choice` at the fork where `stepper` is, and starts a search
    /// from there if one is needed. Returns whether that changes the run.
    pub fn choose(&mut self, stepper: &Stepper, choice: u32) -> bool {
        let step = stepper.fired();
        if self.choice(step) == Some(choice) {
            return false;
        }
        self.manual_choices.retain(|manual| manual.step < step);
        self.search = None;
        if self.choice(step) != Some(choice) {
            let mut fork = stepper.clone();
            fork.fire_choice(choice);
            self.search =
                Some((self.start_search)(&fork, self.limit.map(|limit| limit - step - 1)));
            self.manual_choices.push(ManualChoice { step, choice, branch: None });
        }
        true
    }

    pub fn has_manual_choice(&self) -> bool {
        !self.manual_choices.is_empty()
    }

    /// Forgets all manual choices, and returns to the branch that starts at step 0. `stepper` must
    /// be at step 0.
    pub fn reset(&mut self, stepper: &Stepper) {
        self.manual_choices.clear();
        self.search = self.found.is_none().then(|| (self.start_search)(stepper, self.limit));
    }

    /// Returns the outcome of the latest search, and the step at which its branch ends or first
    /// completes its loop.
    pub fn outcome(&self) -> Option<(Outcome, u64)> {
        let (start, branch) = match self.manual_choices.last() {
            Some(manual) => (manual.step + 1, manual.branch.as_ref()?),
            None => (0, self.found.as_ref()?),
        };
        Some((branch.outcome, start + branch.choices.len() as u64))
    }

    /// Returns a proof of non-halting if the branch loops. The proof is never reported before step
    /// [`WARM_UP`], so a small step limit gives the same status as it does for a deterministic
    /// machine.
    pub fn proof(&self) -> Option<Proof> {
        let (Outcome::Loops { .. }, loop_end) = self.outcome()? else { return None };
        Some(Proof { since: loop_end.max(WARM_UP).into(), verdict: Verdict::EndlessBranch })
    }
}
