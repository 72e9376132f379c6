//! What a halt says of the input, given what the machine is able to say.

use crate::{
    program::{Program, verdict_in_name},
    runner::Session,
};

/// Whether any halt could be an acceptance or a rejection that its author meant.
pub fn gives_verdicts(program: &Program) -> bool {
    can_accept(program) || program.states.iter().any(|state| is_named_reject(&state.name))
}

/// A JFLAP machine with no accepting state computes a function. Its every halt counts as a
/// rejection, which is then no reason to doubt the output.
pub fn rejects_on_purpose(session: &Session) -> bool {
    session.accepted() == Some(false)
        && (can_accept(session.program()) || is_named_reject(session.state_name()))
}

/// Textbooks leave out the rules that lead to rejection, so a machine that has an accepting state
/// also rejects by halting where it has rules, but none that fits.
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
