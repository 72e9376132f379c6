//! What a conversion gives back.

use serde::Serialize;

use crate::{
    diagnostic::{Diagnostic, quote_list},
    program::{Flat, Program, StateId},
};

/// A converted program. It serializes to the JSON of `turingdeck convert --json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Conversion {
    /// `None` if the conversion is refused; `diagnostics` then has the error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The input to run it with; `None` if it needs none or holds its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// Old and new names, of the states that changed theirs.
    pub renamed_states: Vec<(String, String)>,
    /// Old and new symbols, as outputs show them, of those that changed.
    pub renamed_symbols: Vec<(String, String)>,
    /// Every run takes as many steps as it did.
    pub same_steps: bool,
    /// All that differs, in words for people.
    pub notes: Vec<String>,
    /// The original's errors and warnings, then the reason for a refusal.
    pub diagnostics: Vec<Diagnostic>,
}

impl Conversion {
    pub(super) fn note_more_steps(&mut self, note: String) {
        self.notes.push(note);
        self.same_steps = false;
    }

    pub(super) fn note_known_symbols(&mut self, flat: &Flat) {
        let symbols: Vec<_> = flat.symbols[1..].iter().map(String::as_str).collect();
        self.notes.push(format!("besides the blank it knows only these symbols: {}; to cover more, convert it with an input that holds them", quote_list(&symbols)));
    }

    pub(super) fn note_lost_states(&mut self, program: &Program, kept: &[StateId]) {
        let (mut own, _) = program.rules_by_state();
        kept.iter().for_each(|&state| own[state].clear());
        let lost = program.states.iter().zip(own).filter(|(_, rules)| !rules.is_empty());
        let names: Vec<_> = lost.map(|(state, _)| &*state.name).collect();
        if !names.is_empty() {
            self.notes.push(format!(
                "states that are never reached are left out: {}",
                quote_list(&names)
            ));
        }
    }
}
