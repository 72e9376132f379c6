//! States that the start does not lead to. In a machine that is being written, they are work.

use super::report::Conversion;
use crate::{
    lang::target::Target,
    program::{Program, StateId, reachable},
};

/// Those that have rules or accept. A script has none, since it may replace its states.
pub fn find(program: &Program) -> Vec<StateId> {
    if program.script.is_some() {
        return Vec::new();
    }
    let (own, shared) = program.rules_by_state();
    let from_anywhere = shared.iter().filter_map(|&rule| program.rules[rule].next);
    let reached = reachable(&program.rules, &own, from_anywhere.chain([program.start]).collect());
    let matters =
        |state: StateId| !own[state].is_empty() || program.states[state].accepts == Some(true);
    (0..own.len()).filter(|&state| !reached[state] && matters(state)).collect()
}

/// Whether the table `with` them is as good as the one `without`. Each thing that the target lacks
/// has a note, so a new note is a step or a verdict that they would cost. Between languages that
/// list their accepting states, they can cost no run anything.
pub fn cost_nothing(with: &Conversion, without: &Conversion, languages: [&Target; 2]) -> bool {
    languages.iter().all(|language| language.verdicts.are_listed())
        || with.notes.iter().all(|note| without.notes.contains(note))
}
