//! The error type for failures that do not belong to a position in a program's text.

use std::fmt;

/// The reason why a file, a link, a name or a number could not be read. It displays as a sentence
/// for users.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) message: String,
    /// Advice on what to do about the error, or an empty string.
    pub(crate) hint: &'static str,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::with_hint(message, "")
    }

    pub(crate) fn with_hint(message: impl Into<String>, hint: &'static str) -> Self {
        Self { message: message.into(), hint }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let separator = if self.hint.is_empty() { "" } else { "; " };
        write!(formatter, "{}{separator}{}", self.message, self.hint)
    }
}

impl std::error::Error for Error {}
