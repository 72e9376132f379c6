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
    /// The first cells of each further tape.
    pub other_tapes: Vec<Vec<usize>>,
}

#[derive(Debug)]
pub struct FlatState {
    pub name: String,
    /// With one tape, by symbol. A halt state has no row.
    pub row: Vec<Option<Transition>>,
    /// With several tapes, for which a row would be too long. No two match at once.
    pub list: Vec<ListedRule>,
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

#[derive(Clone, Debug)]
pub struct ListedRule {
    pub tapes: Vec<TapeStep>,
    pub next: StateId,
}

#[derive(Clone, Copy, Debug)]
pub struct TapeStep {
    /// What is read and what is written. `None` takes any symbol and leaves it.
    pub symbols: Option<[usize; 2]>,
    pub shift: i64,
}

impl FlatState {
    pub fn halts(&self) -> bool {
        self.row.is_empty() && self.list.is_empty()
    }

    /// Whether a run can end here.
    pub fn can_stop(&self) -> bool {
        self.row.is_empty() || self.row.iter().any(Option::is_none)
    }

    /// Each with the symbol that it reads.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition)> {
        self.row.iter().enumerate().filter_map(|(read, transition)| Some((read, (*transition)?)))
    }

    /// Its rules in one form, however many tapes there are.
    pub fn rules(&self) -> impl Iterator<Item = ListedRule> {
        let listed = |(read, Transition { write, shift, next, .. })| ListedRule {
            tapes: vec![TapeStep { symbols: Some([read, write]), shift }],
            next,
        };
        self.transitions().map(listed).chain(self.list.iter().cloned())
    }
}

impl Transition {
    /// The word for left, stay or right.
    pub fn way(self, words: [&'static str; 3]) -> &'static str {
        way(self.shift, words)
    }
}

impl TapeStep {
    /// The word for left, stay or right.
    pub fn way(self, words: [&'static str; 3]) -> &'static str {
        way(self.shift, words)
    }
}

fn way(shift: i64, words: [&'static str; 3]) -> &'static str {
    words[(shift.signum() + 1) as usize]
}

impl Flat {
    pub fn tape_count(&self) -> usize {
        1 + self.other_tapes.len()
    }

    pub fn working_states(&self) -> impl Iterator<Item = &FlatState> {
        self.states.iter().filter(|state| !state.halts())
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.states[state].name
    }

    /// A line for each tape, up to the last that is not empty.
    pub fn tape_text(&self, separator: &str) -> String {
        let line = |cells: &Vec<usize>| {
            cells.iter().map(|&symbol| &*self.symbols[symbol]).collect::<Vec<_>>().join(separator)
        };
        let lines: Vec<_> = [&self.tape].into_iter().chain(&self.other_tapes).map(line).collect();
        lines.join("\n").trim_end_matches('\n').into()
    }
}
