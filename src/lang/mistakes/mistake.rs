//! One mistake, as a check reports it.

use crate::{diagnostic::Severity, lang::advice::Advice, source::Span};

pub struct Mistake {
    pub span: Span,
    pub message: String,
    pub advice: Advice,
    /// The mistake's severity. An error is shown as a warning if the program can run in spite of
    /// it.
    pub severity: Severity,
    /// Mistakes of the same group are reported once, at the first, with one fix for them all.
    pub group: Option<String>,
    /// Further parts of the text that this mistake explains, so that no other diagnostic is shown
    /// for them.
    pub covered: Vec<Span>,
    /// Whether the mistake has changed which rules and states the program has. If so, warnings such
    /// as "this state is never reached" would mislead.
    pub distorts_program: bool,
}

impl Mistake {
    /// An error at `span`. The changes in `advice`, if there are any, are offered as its fix.
    pub fn new(span: Span, message: impl Into<String>, advice: Advice) -> Self {
        Self {
            span,
            message: message.into(),
            advice,
            severity: Severity::Error,
            group: None,
            covered: Vec::new(),
            distorts_program: true,
        }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Makes this a warning that does not suppress other warnings, because the program's rules and
    /// states were still read as written.
    pub fn remark(self) -> Self {
        Self { distorts_program: false, ..self.warning() }
    }

    /// Withdraws the fix, which would only be a guess. The text that it would have changed still
    /// counts as explained.
    pub fn without_fix(mut self) -> Self {
        self.covered.extend(self.advice.changes.drain(..).map(|(span, _)| span));
        self
    }

    /// Declares that this mistake accounts for whatever else is wrong in `span`.
    pub fn covering(mut self, span: Span) -> Self {
        self.covered.push(span);
        self
    }

    /// Groups this mistake with all others that have the same message.
    pub fn grouped(self) -> Self {
        let message = self.message.clone();
        self.grouped_as(message)
    }

    /// Groups this mistake with all others that are given the same `group`.
    pub fn grouped_as(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// The text that this mistake accounts for: what its fix replaces, or its own span if it has
    /// no fix, and whatever it was told to cover.
    pub(super) fn claims(&self) -> impl Iterator<Item = Span> {
        let changed = self.advice.changes.iter().map(|&(span, _)| span);
        let own = self.advice.changes.is_empty().then_some(self.span);
        changed.chain(own).chain(self.covered.iter().copied())
    }
}
