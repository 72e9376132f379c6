//! Why a machine cannot be converted.

use crate::{
    diagnostic::Diagnostic,
    source::{Source, Span},
};

/// What stands in the way of a conversion.
pub struct Refusal {
    pub span: Span,
    pub message: String,
    pub hint: &'static str,
}

impl Refusal {
    pub fn located_in(self, source: &Source) -> Diagnostic {
        Diagnostic::error(source, self.span, &self.message, self.hint)
    }
}

pub fn too_large(span: Span) -> Refusal {
    Refusal {
        span,
        message: "the converted machine would pass the size limit".into(),
        hint: "use fewer states, fewer symbols or shorter moves",
    }
}
