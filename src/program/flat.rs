//! A machine as a bare table, which is what a language's printer is given.

use super::state::StateId;
use crate::source::Span;

/// State 0 starts, and symbol 0 is the blank.
#[derive(Debug)]
pub struct Flat {
    /// As the output shows them.
    pub symbols: Vec<String>,
    pub states: Vec<FlatState>,
    pub tape: Vec<usize>,
    pub head: usize,
}

#[derive(Debug)]
pub struct FlatState {
    pub name: String,
    /// By symbol. A halt state has no row.
    pub row: Vec<Option<Transition>>,
    /// The verdict of a run that stops here.
    pub accepts: Option<bool>,
    /// The conversion added it.
    pub is_helper: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Transition {
    pub write: usize,
    pub shift: i64,
    pub next: StateId,
    pub span: Span,
}

impl FlatState {
    pub fn halts(&self) -> bool {
        self.row.is_empty()
    }

    /// Whether a run can end here.
    pub fn can_stop(&self) -> bool {
        self.row.is_empty() || self.row.iter().any(Option::is_none)
    }

    /// Each with the symbol that it reads.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition)> {
        self.row.iter().enumerate().filter_map(|(read, transition)| Some((read, (*transition)?)))
    }
}

impl Transition {
    /// The word for left, stay or right.
    pub fn way(self, words: [&'static str; 3]) -> &'static str {
        words[(self.shift.signum() + 1) as usize]
    }
}

impl Flat {
    pub fn working_states(&self) -> impl Iterator<Item = &FlatState> {
        self.states.iter().filter(|state| !state.halts())
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.states[state].name
    }

    pub fn tape_text(&self, separator: &str) -> String {
        self.tape.iter().map(|&symbol| &*self.symbols[symbol]).collect::<Vec<_>>().join(separator)
    }
}
