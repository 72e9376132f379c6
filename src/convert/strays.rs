//! States that the start does not lead to. In a machine that is being written, they are work.

use crate::{
    lang::target::Target,
    program::{Program, StateId, reachable},
};

/// Those to keep: any that have rules or accept. Only between languages that list their accepting
/// states can they cost a run no step and no verdict.
pub fn find(program: &Program, languages: [&Target; 2]) -> Vec<StateId> {
    if !languages.iter().all(|language| language.verdicts.are_listed()) {
        return Vec::new();
    }
    let (own, _) = program.rules_by_state();
    let reached = reachable(&program.rules, &own, vec![program.start]);
    let matters =
        |state: StateId| !own[state].is_empty() || program.states[state].accepts == Some(true);
    (0..own.len()).filter(|&state| !reached[state] && matters(state)).collect()
}
