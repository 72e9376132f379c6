//! One mistake, as a check reports it.

use crate::{
    diagnostic::Severity,
    lang::{advice::Advice, builder::Builder},
    source::Span,
};

/// Looks at a text that has just been lowered.
pub type Check = fn(&Builder) -> Vec<Mistake>;

pub struct Mistake {
    pub span: Span,
    pub message: String,
    pub advice: Advice,
    /// An error becomes a warning in a program that runs all the same.
    pub severity: Severity,
    /// Its changes are offered as a fix. Otherwise they only let the reading go on.
    pub is_certain: bool,
    /// Mistakes of one group are reported once, with one fix for them all.
    pub group: Option<String>,
}

impl Mistake {
    /// Advice without changes gives no fix, and silences whatever else is said of `span`.
    pub fn new(span: Span, message: impl Into<String>, advice: Advice) -> Self {
        let is_certain = !advice.changes.is_empty();
        let (message, severity) = (message.into(), Severity::Error);
        Self { span, message, advice, severity, is_certain, group: None }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Its changes are a guess: they are not offered, and nothing is said of the text they bring.
    pub fn guessed(self) -> Self {
        Self { is_certain: false, ..self }
    }

    /// One group with all that have the same message.
    pub fn grouped(self) -> Self {
        let message = self.message.clone();
        self.grouped_as(message)
    }

    pub fn grouped_as(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }
}
