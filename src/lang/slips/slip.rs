//! One slip, as a finder reports it.

use crate::{
    diagnostic::Severity,
    lang::{advice::Advice, builder::Builder},
    source::Span,
};

/// Looks at a text that has just been lowered.
pub type Finder = fn(&Builder) -> Vec<Slip>;

pub struct Slip {
    pub span: Span,
    pub message: String,
    pub advice: Advice,
    /// An error becomes a warning in a program that runs all the same.
    pub severity: Severity,
    /// Its changes are offered as a fix. Otherwise they only let the reading go on.
    pub is_certain: bool,
    /// Slips of one habit are reported once, with one fix for them all.
    pub habit: Option<String>,
}

impl Slip {
    /// Advice without changes gives no fix, and silences whatever else is said of `span`.
    pub fn new(span: Span, message: impl Into<String>, advice: Advice) -> Self {
        let is_certain = !advice.changes.is_empty();
        let (message, severity) = (message.into(), Severity::Error);
        Self { span, message, advice, severity, is_certain, habit: None }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Its changes are a guess: they are not offered, and nothing is said of the text they bring.
    pub fn guessed(self) -> Self {
        Self { is_certain: false, ..self }
    }

    /// One habit with all that have the same message.
    pub fn habitual(self) -> Self {
        let message = self.message.clone();
        self.of_habit(message)
    }

    pub fn of_habit(self, habit: impl Into<String>) -> Self {
        Self { habit: Some(habit.into()), ..self }
    }
}
