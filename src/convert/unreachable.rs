//! Decides which unreachable states a conversion keeps. They may be an unfinished part of the
//! machine, which its author would not want to lose.

use crate::{
    lang::target::Target,
    program::{Program, StateId, reachable},
};

/// The unreachable states that have rules or accept.
///
/// The list is empty unless both languages list their accepting states, as JFLAP and tms do. In
/// other languages, an extra state could change the steps or the verdict of a run.
pub fn states_to_keep(program: &Program, languages: [&Target; 2]) -> Vec<StateId> {
    if !languages.iter().all(|language| language.verdicts.are_listed()) {
        return Vec::new();
    }
    let (rules_of, _) = program.rules_by_state();
    let reached = reachable(&program.rules, &rules_of, vec![program.start]);
    let matters =
        |state: StateId| !rules_of[state].is_empty() || program.states[state].accepts == Some(true);
    (0..rules_of.len()).filter(|&state| !reached[state] && matters(state)).collect()
}
