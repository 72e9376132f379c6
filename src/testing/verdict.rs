//! Decides whether a test should count a halt as a rejection. The answer depends on whether the
//! machine has accepting or rejecting states at all.

use crate::{
    program::{Program, verdict_in_name},
    runner::Session,
};

/// Whether the program has an accepting state or a state named as rejecting, which shows that its
/// author means it to give verdicts.
pub fn gives_verdicts(program: &Program) -> bool {
    can_accept(program) || program.states.iter().any(|state| is_named_reject(&state.name))
}

/// Whether the run rejected, and the machine's author meant it as a rejection.
///
/// A JFLAP machine with no accepting state computes a function. Every one of its runs counts as
/// rejected, but that should not fail a test of its output.
pub fn rejects_on_purpose(session: &Session) -> bool {
    session.accepted() == Some(false)
        && (can_accept(session.program()) || is_named_reject(session.state_name()))
}

/// Whether the run passes a test that expects rejection.
///
/// Textbooks leave out the rules that lead to rejection. So a machine that has an accepting state
/// also rejects when it halts in a state that has rules, none of which matches.
pub fn rejects(session: &Session) -> bool {
    let program = session.program();
    let has_rules = || program.rules.iter().any(|rule| rule.state == Some(session.state()));
    match session.accepted() {
        Some(accepted) => !accepted,
        None => can_accept(program) && !program.states[session.state()].halts && has_rules(),
    }
}

fn can_accept(program: &Program) -> bool {
    program.states.iter().any(|state| state.accepts == Some(true))
}

fn is_named_reject(name: &str) -> bool {
    verdict_in_name(name) == Some(false)
}
