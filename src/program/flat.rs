//! A machine as a plain transition table. Conversion builds one, and passes it to the printer of
//! the target language.

use super::state::StateId;
use crate::source::Span;

/// A machine as a plain transition table, in which state 0 is the start and symbol 0 is the blank.
#[derive(Debug)]
pub struct Flat {
    /// The text of each symbol, as a run's output shows it.
    pub symbols: Vec<String>,
    pub states: Vec<FlatState>,
    pub tape: Vec<usize>,
    pub head: usize,
    /// The starting cells of each tape after the first.
    pub other_tapes: Vec<Vec<usize>>,
}

#[derive(Debug)]
pub struct FlatState {
    pub name: String,
    /// The state's transitions in a one-tape machine, indexed by the symbol read. The row of a halt
    /// state is empty.
    pub row: Vec<Option<Transition>>,
    /// The state's rules in a machine with several tapes, where a full row would be too long. No
    /// two of these rules match at once.
    pub list: Vec<ListedRule>,
    /// Whether a run that stops in this state accepts or rejects its input. `None` means neither.
    pub accepts: Option<bool>,
    /// Whether the conversion added this state, which the original program does not have.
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
    /// The symbol read and the symbol written. `None` matches any symbol and leaves it unchanged.
    pub symbols: Option<[usize; 2]>,
    pub shift: i64,
}

impl FlatState {
    pub fn halts(&self) -> bool {
        self.row.is_empty() && self.list.is_empty()
    }

    /// Whether a run can end in this state, because the state halts or may lack a rule for some
    /// symbol.
    pub fn can_stop(&self) -> bool {
        self.row.is_empty() || self.row.iter().any(Option::is_none)
    }

    /// Returns the state's transitions, each paired with the symbol that it reads.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition)> {
        self.row.iter().enumerate().filter_map(|(read, transition)| Some((read, (*transition)?)))
    }

    /// Returns the state's rules in the form for several tapes, even if the machine has only one.
    pub fn rules(&self) -> impl Iterator<Item = ListedRule> {
        let listed = |(read, Transition { write, shift, next, .. })| ListedRule {
            tapes: vec![TapeStep { symbols: Some([read, write]), shift }],
            next,
        };
        self.transitions().map(listed).chain(self.list.iter().cloned())
    }
}

impl Transition {
    /// Picks the word for this move from `words`, which are for left, stay and right.
    pub fn way(self, words: [&'static str; 3]) -> &'static str {
        way(self.shift, words)
    }
}

impl TapeStep {
    /// Picks the word for this move from `words`, which are for left, stay and right.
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

    /// Returns the starting tapes as text, one line per tape, without any empty lines at the end.
    pub fn tape_text(&self, separator: &str) -> String {
        let line = |cells: &Vec<usize>| {
            cells.iter().map(|&symbol| &*self.symbols[symbol]).collect::<Vec<_>>().join(separator)
        };
        let lines: Vec<_> = [&self.tape].into_iter().chain(&self.other_tapes).map(line).collect();
        lines.join("\n").trim_end_matches('\n').into()
    }
}
