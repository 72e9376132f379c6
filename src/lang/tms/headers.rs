//! Lowers the headers `init:` and `accept:`.

use super::grammar::{compact, key_of};
use crate::{
    diagnostic::{Severity, quote},
    lang::{
        advice::Advice,
        builder::Builder,
        syntax::{Kind, Node},
    },
    program::StateId,
    source::Span,
};

/// Returns the header with this key. If there are several, the last one counts.
pub fn header<'t, 's>(tree: &'t Node<'s>, key: &str) -> Option<&'t Node<'s>> {
    tree.all(Kind::Entry).rfind(|header| key_of(header.text()).is_some_and(|found| found == key))
}

/// Sets the start state and the accepting states. The rules must have been lowered.
pub fn lower(builder: &mut Builder, tree: &Node) {
    let known: Vec<_> = builder.program.states.iter().map(|state| state.name.clone()).collect();
    let known: Vec<_> = known.iter().map(String::as_str).collect();
    let starts = states(builder, tree, "init", &known);
    let accepting = states(builder, tree, "accept", &known);
    let program = &mut builder.program;
    program.start = starts.first().copied().unwrap_or_default();
    program.states.iter_mut().for_each(|state| state.accepts = Some(false));
    let (own, _) = program.rules_by_state();
    for id in accepting {
        let state = &mut program.states[id];
        (state.accepts, state.halts) = (Some(true), own[id].is_empty());
    }
}

/// The fix that adds a lacking header. A run most likely starts in the state of the first rule, and
/// accepts in the only state that has no rules.
fn likely_header(builder: &Builder, key: &str) -> Option<Advice> {
    let program = &builder.program;
    let (own, _) = program.rules_by_state();
    let ends: Vec<_> = (0..own.len()).filter(|&state| own[state].is_empty()).collect();
    let state = match ends[..] {
        _ if key == "init" => program.rules.first()?.state?,
        [only] => only,
        _ => return None,
    };
    Some(Advice::default().insert(0, format!("{key}: {}\n", program.states[state].name)))
}

/// The states that the header `key` names. `known` are the names of the states that rules mention.
fn states(builder: &mut Builder, tree: &Node, key: &str, known: &[&str]) -> Vec<StateId> {
    let example = if key == "init" { "`init: first`" } else { "`accept: done`" };
    let Some(header) = header(tree, key) else {
        // A line that failed as a rule may be this header, mistyped.
        if !builder.has_errors() {
            let message = format!("the program lacks `{key}:`");
            builder.error(Span::default(), &message, &format!("add a line such as {example}"));
            builder.advise(|builder| likely_header(builder, key));
        }
        return Vec::new();
    };
    let names: Vec<_> = header.all(Kind::State).filter(|name| !name.text().is_empty()).collect();
    if names.is_empty() {
        builder.error(
            header.span(),
            &format!("`{key}:` names no state"),
            &format!("name one, as in {example}"),
        );
    }
    let state = |token: &Node| {
        let (name, span) = (compact(token.text()), token.span());
        if builder.find_state(&name).is_none()
            && !builder.has_errors()
            && builder.has_room_for(Severity::Warning)
        {
            let message = format!("no rule mentions state {}", quote(&name));
            builder.warn(
                span,
                &message,
                "check its spelling; commas divide the names in `accept:`",
            );
            builder.advise(|_| Advice::spelling(&name, span, known));
        }
        builder.state(&name, span)
    };
    names.into_iter().map(state).collect()
}
