//! The list of languages. Each is a folder beside this file, a `mod` line, and an entry here.

use std::{fmt, str::FromStr};

use super::definition::Definition;
use crate::{
    diagnostic::{did_you_mean, quote},
    error::Error,
};

/// Generates the `Language` enum, `Language::ALL` and `Language::definition` from one entry for
/// each language.
macro_rules! languages {
    ($($(#[$doc:meta])* $variant:ident = $definition:path,)*) => {
        /// A language in which machines are written. It displays as its id, and parses from it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Language {
            $($(#[$doc])* $variant,)*
        }

        impl Language {
            /// Every language.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    $(Self::$variant => &const { $definition.in_this_build() },)*
                }
            }
        }
    };
}

languages! {
    /// `tur`
    Tur = super::tur::DEFINITION,
    /// `tau`
    Tau = super::tau::DEFINITION,
    /// `scriptur`
    ScripTur = super::scriptur::DEFINITION,
    /// `turinglang`
    TuringLang = super::turinglang::DEFINITION,
    /// `morphett`
    Morphett = super::morphett::DEFINITION,
    /// `turingmachine-io`
    TuringmachineIo = super::turingmachine_io::DEFINITION,
    /// `bbchallenge`
    Bbchallenge = super::bbchallenge::DEFINITION,
    /// `jflap`
    Jflap = super::jflap::DEFINITION,
    /// `tms`
    Tms = super::tms::DEFINITION,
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
