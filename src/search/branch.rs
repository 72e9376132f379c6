//! A branch of a nondeterministic run, and the interface of the search that finds one.

use std::{
    fmt::Debug,
    panic::{RefUnwindSafe, UnwindSafe},
};

/// A search for a branch that is under way. It is a trait so that a build which never starts a search
/// contains none of its code. The public `Machine` holds one, and so needs the auto traits.
pub trait Search: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Searches for about one slice. Returns the branch to play once the search has ended.
    fn advance(&mut self) -> Option<Branch>;

    /// Returns how many configurations the search has found, and the depth that it has reached.
    fn progress(&self) -> (usize, u64);
}

#[derive(Debug)]
pub struct Branch {
    /// For each step, the index of the rule that fires among the rules that could fire.
    pub choices: Vec<u32>,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// This branch accepts, and none accepts sooner. All branches that accept at the same step have
    /// the same contents on their first `agreed_tapes` tapes.
    Accepts { agreed_tapes: usize },
    /// Every branch stops without accepting, and this one is the longest.
    Dies,
    /// No branch accepts, and this one never ends: it repeats its choices from index `from` on.
    Loops { from: usize },
    /// No branch accepts within the step limit, and this one could go on past the limit.
    StepLimit,
    /// The search ran out of memory. No branch accepts within this branch's steps, and this branch
    /// can still go on.
    Undecided,
}

impl Branch {
    /// Returns the index of the choice that the branch takes after `step` steps, or `None` if the
    /// branch has ended by then.
    pub fn choice(&self, step: u64) -> Option<u32> {
        let index = match self.outcome {
            Outcome::Loops { from } if step >= from as u64 => {
                from as u64 + (step - from as u64) % (self.choices.len() - from) as u64
            }
            _ => step,
        };
        self.choices.get(usize::try_from(index).ok()?).copied()
    }
}
