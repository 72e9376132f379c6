//! The description of one test: an input, and the result that is expected for it.

use std::{fmt, str::FromStr};

use serde::Serialize;

use crate::{diagnostic::quote, error::Error};

/// An input, and the result that is expected for it. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Test {
    /// The input, written as the program's language writes inputs. An empty string is an empty
    /// tape.
    pub input: String,
    /// The kind of result that the test checks.
    pub expects: Expects,
    /// The expected output, or the state's name for [`Expects::State`]. For [`Expects::Accept`] and
    /// [`Expects::Reject`], an empty string allows any output.
    pub expected: String,
    /// The step limit as the user wrote it, such as `1e9`. An empty string means the default.
    pub max_steps: String,
}

/// The kind of result that a test checks. A value displays, parses and serializes as its name in
/// kebab case, such as `output-only`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Expects {
    /// The machine halts with the expected output, and does not reject.
    #[default]
    Output,
    /// The machine halts with the expected output, whether it accepts or rejects.
    OutputOnly,
    /// The machine accepts the input.
    Accept,
    /// The machine rejects the input.
    Reject,
    /// The machine halts in the expected state.
    State,
    /// The test checks nothing, and only shows how the run ends.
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
