//! Handles a format that some courses use, which has morphett's rules under headers such as
//! `#q0 = start`. morphett.info skips those headers, so it may run such a file differently.

use rustc_hash::FxHashSet;

use super::grammar::{self, HEADERS, is_halt};
use crate::{
    diagnostic::quote,
    lang::{builder::Builder, syntax::Node},
    source::Span,
};

pub struct Header {
    name: &'static str,
    /// The values after the `=`, without spaces, braces and commas.
    values: Vec<String>,
    span: Span,
}

impl Header {
    pub fn of(entry: &Node) -> Option<Self> {
        let (name, value) = grammar::header(entry.text())?;
        let values = value.split(['{', ',', '}']).filter(|value| !value.is_empty());
        Some(Self { name, values: values.map(String::from).collect(), span: entry.span() })
    }
}

/// Refuses a program whose headers ask for several tapes. Every rule of such a program would look
/// malformed, so this is checked before the rules are lowered.
pub fn check_tapes(builder: &mut Builder, headers: &[Header]) {
    if let Some(header) =
        headers.iter().find(|header| header.name == "#N" && header.values != ["1"])
    {
        builder.error(
            header.span,
            "the header `#N` asks for several tapes, but morphett has one",
            "this is a course's format, which only looks like morphett; tms has several tapes",
        );
    }
}

/// Refuses a program that morphett would not run as its headers say. If a header is given twice,
/// the later one counts.
pub fn check(builder: &mut Builder, headers: &[Header]) {
    let Some(first) = headers.first() else { return };
    let last_named = |name| headers.iter().rfind(|header| header.name == name);
    for header in HEADERS.into_iter().filter_map(last_named) {
        if let Some((meaning, hint)) = conflict(builder, header) {
            let message = format!("the header `{}` {meaning}", header.name);
            let hint = format!("this is a course's format, which only looks like morphett; {hint}");
            builder.error(header.span, &message, &hint);
        }
    }
    if !builder.has_errors() {
        builder.warn(
            first.span,
            &format!("`{}` and the other headers of a course's format are skipped", first.name),
            "they agree with how morphett runs this; put `;` before each",
        );
    }
}

fn conflict(builder: &Builder, header: &Header) -> Option<(String, String)> {
    let program = &builder.program;
    let start = &program.states[program.start].name;
    match (header.name, &header.values[..]) {
        ("#q0", [state]) if state != start => Some((
            format!("starts in {}, but this run would start in {}", quote(state), quote(start)),
            format!("set the start state, with {}", quote(&format!("--start {state}"))),
        )),
        ("#B", [blank]) if blank != "_" => Some((
            format!("makes {} the blank, but morphett's is `_`", quote(blank)),
            "write `_` for it, here and in the rules".into(),
        )),
        ("#F", finals) => {
            let finals: FxHashSet<_> = finals.iter().map(String::as_str).collect();
            let (own, shared) = program.rules_by_state();
            program.states.iter().zip(&own).find_map(|(state, own)| {
                let name = quote(&state.name);
                match (finals.contains(&*state.name), is_halt(&state.name)) {
                    (true, false) if !own.is_empty() || !shared.is_empty() => Some((
                        format!("ends the run in {name}, but morphett would go on from there"),
                        "give that state a name that starts with `halt`".into(),
                    )),
                    (false, true) if !own.is_empty() => Some((
                        format!("lets the run go on from {name}, but morphett would halt there"),
                        "give that state a name that does not start with `halt`".into(),
                    )),
                    _ => None,
                }
            })
        }
        _ => None,
    }
}
