//! Failures that have no place in a program's text.

use std::fmt;

/// Why a file, a link, a name or a number could not be read. It displays as a sentence for users.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) message: String,
    /// Empty if there is none.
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
