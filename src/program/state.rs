//! A state of a program.

use crate::source::Span;

/// An index into the program's states.
pub type StateId = usize;

#[derive(Debug)]
pub struct State {
    pub name: String,
    /// Where the source defines the state, or first mentions it if there is no definition.
    pub span: Span,
    pub halts: bool,
    /// How many of the script's `RUN` commands come before the state's definition, or `usize::MAX`
    /// if the script never defines it.
    pub runs_before: usize,
    /// Whether a run that stops in this state accepts or rejects its input, where `None` means
    /// neither. The run may stop because the state halts or because no rule matches; this field
    /// never stops it. A nondeterministic search looks for a branch that stops where this is
    /// `Some(true)`.
    pub accepts: Option<bool>,
    /// Where the program's author placed the state in a diagram, in pixels right and down.
    pub position: Option<[i32; 2]>,
}

impl State {
    pub fn new(name: &str, span: Span) -> Self {
        let accepts = verdict_in_name(name);
        Self { name: name.into(), span, halts: false, runs_before: 0, accepts, position: None }
    }
}

/// Tells from a state's name whether it accepts or rejects, for languages that cannot declare
/// accepting states. A name that contains "reject" rejects, and otherwise one that contains
/// "accept" accepts.
pub fn verdict_in_name(name: &str) -> Option<bool> {
    let has = |word: &[u8]| {
        name.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word))
    };
    if has(b"reject") { Some(false) } else { has(b"accept").then_some(true) }
}
