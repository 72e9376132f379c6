//! Guesses the start state of a morphett program. The site keeps the start state outside the
//! program's text, so many files arrive without it.

use crate::{
    diagnostic::{did_you_mean, quote},
    lang::builder::Builder,
    program::{Program, StateId, reachable},
};

/// Warns if the start state has no rules of its own while other states are left unreached.
pub fn check(builder: &mut Builder) {
    let program = &builder.program;
    let start = &program.states[program.start];
    let (own, shared) = program.rules_by_state();
    if start.halts || !own[program.start].is_empty() {
        return;
    }
    let entered = shared.iter().filter_map(|&rule| program.rules[rule].next).collect();
    let reached = reachable(&program.rules, &own, entered);
    let is_unreached = |&state: &StateId| {
        !reached[state] && !own[state].is_empty() && !program.states[state].halts
    };
    let unreached: Vec<_> = (0..own.len()).filter(is_unreached).collect();
    let Some(likely) = likely_start(program, &own, &unreached) else { return };
    let outcome = if shared.is_empty() {
        "the machine halts at once"
    } else {
        "only the rules for `*` apply"
    };
    let message = format!("no rule is for the start state {}, so {outcome}", quote(&start.name));
    let name = &program.states[likely].name;
    let hint = format!(
        "it probably starts in {}; set that as the start state, with {}",
        quote(name),
        quote(&format!("--start {name}"))
    );
    builder.suggest_start(likely, &message, &hint);
}

/// Guesses which of the `unreached` states was meant as the start.
///
/// The best guess is a name that looks like a typo of the start state's name. The next best is the
/// state that leads to the most other unreached states. In a tie, a name such as `q0` wins, and
/// then the earliest state.
fn likely_start(program: &Program, own: &[Vec<usize>], unreached: &[StateId]) -> Option<StateId> {
    const MOST_TRIED: usize = 200;
    let name = |state: StateId| &*program.states[state].name;
    let tried = || unreached.iter().copied().take(MOST_TRIED);
    let given = name(program.start);
    let near_miss = tried().find(|&state| did_you_mean(given, &[name(state)]).is_some());
    near_miss.or_else(|| {
        tried().rev().max_by_key(|&state| {
            let reached = reachable(&program.rules, own, vec![state]);
            (
                unreached.iter().filter(|&&other| reached[other]).count(),
                is_named_like_a_start(name(state)),
            )
        })
    })
}

fn is_named_like_a_start(name: &str) -> bool {
    matches!(&*name.to_ascii_lowercase(), "q0" | "s0" | "start" | "init" | "initial" | "begin")
}
