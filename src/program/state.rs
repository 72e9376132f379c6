//! A state of a program.

use crate::source::Span;

/// An index into the program's states.
pub type StateId = usize;

#[derive(Debug)]
pub struct State {
    pub name: String,
    /// Its definition, or else its first mention.
    pub span: Span,
    pub halts: bool,
    /// How many of the script's runs come before its definition; `usize::MAX` if it has none.
    pub runs_before: usize,
    /// The verdict of a run that stops here, whether because the state halts or for want of a
    /// rule. `None` gives no verdict. It never stops a run by itself, and a search for a branch
    /// looks for one that stops where this is `Some(true)`.
    pub accepts: Option<bool>,
    /// Where its author drew it: pixels right and down.
    pub position: Option<[i32; 2]>,
}

impl State {
    pub fn new(name: &str, span: Span) -> Self {
        let accepts = verdict_in_name(name);
        Self { name: name.into(), span, halts: false, runs_before: 0, accepts, position: None }
    }
}

/// How a language without accepting states gives a verdict.
pub fn verdict_in_name(name: &str) -> Option<bool> {
    let has = |word: &[u8]| {
        name.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word))
    };
    if has(b"reject") { Some(false) } else { has(b"accept").then_some(true) }
}
