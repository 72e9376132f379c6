//! Mistakes in the names of states, where a language lets any name stand without a definition.

use super::mistake::Mistake;
use crate::{
    diagnostic::{meant, quote},
    lang::{
        advice::Advice,
        builder::{Builder, Role},
    },
    limits,
    program::reachable,
};

/// Finds misspelt state names: a rule leads to a state that has no rules, while a state with a
/// similar name is never reached.
pub fn misspelt(builder: &Builder) -> Vec<Mistake> {
    let program = &builder.program;
    if builder.has_errors() {
        return Vec::new();
    }
    let (own, _) = program.rules_by_state();
    let reached = reachable(&program.rules, &own, vec![program.start]);
    let states = || program.states.iter().enumerate();
    let unreached = states().filter(|&(id, _)| !reached[id] && !own[id].is_empty());
    let unreached: Vec<_> = unreached.map(|(_, state)| bare(&state.name)).collect();
    let dead_ends =
        states().filter(|&(id, state)| reached[id] && own[id].is_empty() && !state.halts);
    let mistake = |name: &str| {
        let near = unreached.iter().copied().find(|&other| other == bare(name));
        let near = near.or_else(|| meant(bare(name), &unreached))?;
        let (_, near) = states().find(|&(id, state)| !reached[id] && bare(&state.name) == near)?;
        let mentions: Vec<_> =
            builder.marked(Role::State).filter(|word| word.text == name).collect();
        let hint = format!("did you mean {}? No rule leads there", quote(&near.name));
        let advice =
            Advice::hint(hint).replace_all(mentions.iter().map(|word| word.span), &near.name);
        let message = format!("state {} has no rules, so the machine stops there", quote(name));
        Some(Mistake::new(mentions.first()?.span, message, advice).warning())
    };
    dead_ends.take(limits::DIAGNOSTICS).filter_map(|(_, state)| mistake(&state.name)).collect()
}

fn bare(name: &str) -> &str {
    name.trim_matches(['\'', '"'])
}
