//! An input, and what it should lead to.

use std::{fmt, str::FromStr};

use serde::Serialize;

use crate::{diagnostic::quote, error::Error};

/// An input, and what it should lead to. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Test {
    /// As the language reads it. An empty one is an empty tape.
    pub input: String,
    /// What is checked.
    pub expects: Expects,
    /// The output, or the state's name. With a verdict it is an output too, or empty for any.
    pub expected: String,
    /// As a user wrote it; empty for the default.
    pub max_steps: String,
}

/// What a test checks. It displays, parses and serializes as its name in kebab case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Expects {
    /// It halts with this output, and does not reject.
    #[default]
    Output,
    /// It halts with this output, whatever its verdict.
    OutputOnly,
    /// It accepts.
    Accept,
    /// It rejects.
    Reject,
    /// It halts in this state.
    State,
    /// The run is only shown.
    Nothing,
}

impl Expects {
    const ALL: [Self; 6] =
        [Self::Output, Self::OutputOnly, Self::Accept, Self::Reject, Self::State, Self::Nothing];

    pub(super) fn verdict(accepts: bool) -> Self {
        if accepts { Self::Accept } else { Self::Reject }
    }
}

impl fmt::Display for Expects {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Output => "output",
            Self::OutputOnly => "output-only",
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::State => "state",
            Self::Nothing => "nothing",
        })
    }
}

impl FromStr for Expects {
    type Err = Error;

    fn from_str(id: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|kind| kind.to_string() == id).ok_or_else(|| {
            Error::with_hint(
                format!("a test cannot expect {}", quote(id)),
                "choose `output`, `accept`, `reject`, `state`, `nothing` or `output-only`",
            )
        })
    }
}
