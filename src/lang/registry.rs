//! The list of languages. Each is a folder beside this file, and an entry here.

use std::{fmt, str::FromStr};

use super::{
    bbchallenge, definition::Definition, jflap, morphett, scriptur, tau, tms, tur, turinglang,
    turingmachine_io,
};
use crate::{
    diagnostic::{did_you_mean, quote},
    error::Error,
};

/// A language in which machines are written. It displays as its id, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `tur`
    Tur,
    /// `tau`
    Tau,
    /// `scriptur`
    ScripTur,
    /// `turinglang`
    TuringLang,
    /// `morphett`
    Morphett,
    /// `turingmachine-io`
    TuringmachineIo,
    /// `bbchallenge`
    Bbchallenge,
    /// `jflap`
    Jflap,
    /// `tms`
    Tms,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[
        Self::Tur,
        Self::Tau,
        Self::ScripTur,
        Self::TuringLang,
        Self::Morphett,
        Self::TuringmachineIo,
        Self::Bbchallenge,
        Self::Jflap,
        Self::Tms,
    ];

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Self::Tur => &const { tur::DEFINITION.in_this_edition() },
            Self::Tau => &const { tau::DEFINITION.in_this_edition() },
            Self::ScripTur => &const { scriptur::DEFINITION.in_this_edition() },
            Self::TuringLang => &const { turinglang::DEFINITION.in_this_edition() },
            Self::Morphett => &const { morphett::DEFINITION.in_this_edition() },
            Self::TuringmachineIo => &const { turingmachine_io::DEFINITION.in_this_edition() },
            Self::Bbchallenge => &const { bbchallenge::DEFINITION.in_this_edition() },
            Self::Jflap => &const { jflap::DEFINITION.in_this_edition() },
            Self::Tms => &const { tms::DEFINITION.in_this_edition() },
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.definition().id)
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(id: &str) -> Result<Self, Error> {
        let ids: Vec<_> = Self::ALL.iter().map(|language| language.definition().id).collect();
        match ids.iter().position(|known| known.eq_ignore_ascii_case(id.trim())) {
            Some(index) => Ok(Self::ALL[index]),
            None => Err(Error::new(format!(
                "there is no language {}; {}",
                quote(id),
                did_you_mean(id, &ids).unwrap_or_else(|| format!("choose from {}", ids.join(", ")))
            ))),
        }
    }
}

impl serde::Serialize for Language {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.definition().id)
    }
}
