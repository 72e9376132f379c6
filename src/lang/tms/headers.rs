//! `name:`, `init:` and `accept:`.

use super::lines::{Field, Line};
use crate::{
    diagnostic::{Severity, quote},
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        likeness::starts_like_a_comment,
        syntax::Word,
    },
    program::StateId,
    source::Span,
};

pub const KEYS: [&str; 3] = ["name", "init", "accept"];

/// What other simulators call these headers.
pub const SYNONYMS: [(&str, &str); 5] = [
    ("start", "init"),
    ("initial", "init"),
    ("final", "accept"),
    ("accepting", "accept"),
    ("title", "name"),
];

/// The last value of each header that counts, with its line.
#[derive(Default)]
pub struct Headers<'s> {
    init: Option<(Span, Word<'s>)>,
    accept: Option<(Span, Word<'s>)>,
}

/// The key in lower case, its place, and the value, of a line with a colon.
fn parts<'s>(line: &Line<'s>) -> Option<(String, Span, Word<'s>)> {
    let mut pieces = line.code.split(|c| c == ':');
    let key = Field::new(pieces.next()?);
    Some((key.text.to_ascii_lowercase(), key.span, pieces.next()?))
}

pub fn is_header(line: &Line) -> bool {
    parts(line).is_some_and(|(key, ..)| KEYS.contains(&&*key))
}

impl<'s> Headers<'s> {
    /// Returns whether `line` was a header, or can only have been meant as one.
    pub fn take(&mut self, builder: &mut Builder, line: &Line<'s>) -> bool {
        let Some((key, key_span, value)) = parts(line) else { return false };
        if !KEYS.contains(&&*key) {
            // With a comma, it may be a rule for a state that has a colon in its name.
            if line.fields.len() > 1 || starts_like_a_comment(&key) {
                return false;
            }
            let hint = "the only headers are `name:`, `init:` and `accept:`; delete this line";
            builder.error(key_span, &format!("there is no header {}", quote(&key)), hint);
        }
        builder.mark(key_span, Role::Keyword);
        match &*key {
            "init" => self.init = Some((line.code.span, value)),
            "accept" => self.accept = Some((line.code.span, value)),
            _ => builder.mark(Field::new(value).span, Role::Text),
        }
        true
    }

    /// Sets the start and the verdicts, once the rules have named their states.
    pub fn apply(self, builder: &mut Builder) {
        let known: Vec<_> = builder.program.states.iter().map(|state| state.name.clone()).collect();
        let known: Vec<_> = known.iter().map(String::as_str).collect();
        let starts = self.init.map(|(line, value)| (line, vec![Field::new(value)]));
        let accepting = self
            .accept
            .map(|(line, value)| (line, value.split(|c| c == ',').map(Field::new).collect()));
        let starts = states(builder, "init", starts, &known);
        let accepting = states(builder, "accept", accepting, &known);
        let program = &mut builder.program;
        program.start = starts.first().copied().unwrap_or_default();
        program.states.iter_mut().for_each(|state| state.accepts = Some(false));
        let (own, _) = program.rules_by_state();
        for id in accepting {
            let state = &mut program.states[id];
            (state.accepts, state.halts) = (Some(true), own[id].is_empty());
        }
    }
}

/// A run most likely starts with the first rule, and accepts in the only state that has none.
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

/// The states that a header names. `known` are those that rules name.
fn states(
    builder: &mut Builder,
    key: &str,
    header: Option<(Span, Vec<Field>)>,
    known: &[&str],
) -> Vec<StateId> {
    let example = if key == "init" { "`init: first`" } else { "`accept: done`" };
    let Some((line, mut names)) = header else {
        // A line that failed as a rule may be this header, mistyped.
        if !builder.has_errors() {
            let message = format!("the program lacks `{key}:`");
            builder.error(Span::default(), &message, &format!("add a line such as {example}"));
            builder.advise(|builder| likely_header(builder, key));
        }
        return Vec::new();
    };
    names.retain(|name| !name.text.is_empty());
    if names.is_empty() {
        builder.error(
            line,
            &format!("`{key}:` names no state"),
            &format!("name one, as in {example}"),
        );
    }
    let state = |name: Field| {
        builder.mark(name.span, Role::State);
        let is_new = builder.find_state(&name.text).is_none();
        if is_new && !builder.has_errors() && builder.has_room_for(Severity::Warning) {
            builder.warn(
                name.span,
                &format!("no rule mentions state {}", quote(&name.text)),
                "check its spelling; commas divide the names in `accept:`",
            );
            builder.advise(|_| Advice::spelling(&name.text, name.span, known));
        }
        builder.state(&name.text, name.span)
    };
    names.into_iter().map(state).collect()
}
