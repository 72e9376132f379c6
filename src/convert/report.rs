//! The result of a conversion: the new program, and notes on what changed.

use serde::Serialize;

use crate::{
    diagnostic::{Diagnostic, quote_list},
    program::{Flat, Program, StateId},
};

/// A converted program. It serializes to the JSON of `turingdeck convert --json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Conversion {
    /// The new program's text. It is `None` if the conversion was refused, and `diagnostics` then
    /// has the error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The input to give the new program. It is `None` if the input is empty or is part of the
    /// program's text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// The old and the new name of each state that was renamed.
    pub renamed_states: Vec<(String, String)>,
    /// The old and the new form of each symbol that was renamed, as an output shows them.
    pub renamed_symbols: Vec<(String, String)>,
    /// Whether every run of the new program takes as many steps as the original's run.
    pub same_steps: bool,
    /// Messages for the user that describe each difference from the original.
    pub notes: Vec<String>,
    /// The original program's errors and warnings, followed by the reason if the conversion was
    /// refused.
    pub diagnostics: Vec<Diagnostic>,
}

impl Conversion {
    pub(super) fn note_more_steps(&mut self, note: String) {
        self.notes.push(note);
        self.same_steps = false;
    }

    pub(super) fn note_known_symbols(&mut self, flat: &Flat) {
        let symbols: Vec<_> = flat.symbols[1..].iter().map(String::as_str).collect();
        self.notes.push(format!("besides the blank, the converted machine has rules only for these symbols: {}; to cover more symbols, convert it with an input that contains them", quote_list(&symbols)));
    }

    pub(super) fn note_lost_states(&mut self, program: &Program, kept: &[StateId]) {
        let (mut rules_of, _) = program.rules_by_state();
        kept.iter().for_each(|&state| rules_of[state].clear());
        let lost = program.states.iter().zip(rules_of).filter(|(_, rules)| !rules.is_empty());
        let names: Vec<_> = lost.map(|(state, _)| &*state.name).collect();
        if !names.is_empty() {
            self.notes.push(format!(
                "states that are never reached are left out: {}",
                quote_list(&names)
            ));
        }
    }
}
