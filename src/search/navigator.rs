//! Which rule fires at each step: those of the branch found, until the caller takes another.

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
    /// The step limit.
    limit: Option<u64>,
    /// From step 0.
    found: Option<Branch>,
    /// By rising step.
    manual_choices: Vec<ManualChoice>,
    /// For the last detour's branch, or else for the one from step 0.
    search: Option<Box<dyn Search>>,
    start_search: StartSearch,
}

#[derive(Debug)]
struct ManualChoice {
    step: u64,
    choice: u32,
    /// From the step after.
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

    /// `None` once the way is known.
    pub fn search(&self) -> Option<&dyn Search> {
        self.search.as_deref()
    }

    /// Searches for about one slice.
    pub fn advance(&mut self) {
        if let Some(branch) = self.search.as_mut().and_then(|search| search.advance()) {
            *self.manual_choices.last_mut().map_or(&mut self.found, |manual| &mut manual.branch) =
                Some(branch);
            self.search = None;
        }
    }

    /// Which of the rules that could fire after `step` steps does; `None` where that is not known.
    pub fn choice(&self, step: u64) -> Option<u32> {
        match self.manual_choices.iter().rfind(|manual| manual.step <= step) {
            Some(manual) if manual.step == step => Some(manual.choice),
            Some(manual) => manual.branch.as_ref()?.choice(step - manual.step - 1),
            None => self.found.as_ref()?.choice(step),
        }
    }

    /// Takes one of the choices that `stepper` has now, and searches on from there. Returns whether
    /// that changes the run.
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

    pub fn is_diverted(&self) -> bool {
        !self.manual_choices.is_empty()
    }

    /// Returns to the branch from step 0, where `stepper` is.
    pub fn reset(&mut self, stepper: &Stepper) {
        self.manual_choices.clear();
        self.search = self.found.is_none().then(|| (self.start_search)(stepper, self.limit));
    }

    /// How the last search ended, and the step at which its branch does or first comes round.
    pub fn outcome(&self) -> Option<(Outcome, u64)> {
        let (start, branch) = match self.manual_choices.last() {
            Some(manual) => (manual.step + 1, manual.branch.as_ref()?),
            None => (0, self.found.as_ref()?),
        };
        Some((branch.outcome, start + branch.choices.len() as u64))
    }

    /// It holds no sooner than a decider's would, so a small step limit means the same for all.
    pub fn proof(&self) -> Option<Proof> {
        let (Outcome::Loops { .. }, loop_end) = self.outcome()? else { return None };
        Some(Proof { since: loop_end.max(WARM_UP).into(), verdict: Verdict::EndlessBranch })
    }
}
