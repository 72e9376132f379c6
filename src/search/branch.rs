//! One way through a machine's forks, and what the search that found it concluded.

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
    /// For each step, which of the rules that could fire does.
    pub choices: Vec<u32>,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No branch accepts sooner. Those that accept as soon agree on this many tapes, from the first.
    Accepts { agreed_tapes: usize },
    /// Every branch dies, and none later than this one.
    Dies,
    /// No branch accepts, and this one never ends: it repeats its choices from this index on.
    Loops { from: usize },
    /// No branch accepts within the step limit, and this one is still alive there.
    StepLimit,
    /// Memory ran out. No branch accepts within this one's steps, and it is still alive.
    Undecided,
}

impl Branch {
    /// `None` past its end.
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
