//! What a language gives the registry.

use super::{builder::Builder, likeness::Likeness, target::Target};
use crate::{
    diagnostic::Diagnostic,
    edition::LEAN,
    program::{InitialTape, Program, Symbol},
    source::Span,
};

/// All that the rest of the crate knows of a language.
pub struct Definition {
    pub id: &'static str,
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub target: &'static Target,
    pub likeness: fn(&str) -> Likeness,
    pub lower: fn(&mut Builder),
    pub read_input: fn(&Program, &str) -> Result<InitialTape, Diagnostic>,
}

impl Definition {
    /// The lean edition reads this language, but prints none.
    pub const fn in_every_edition(self) -> Self {
        if LEAN { Self { target: &Target::USUAL, ..self } } else { self }
    }

    /// The lean edition only recognises this language, so that detection is the same in both.
    pub const fn on_demand(self) -> Self {
        let lower: fn(&mut Builder) = |builder| {
            builder.error(Span::default(), "this build cannot read the language", "");
        };
        if LEAN {
            Self { lower, read_input: read_characters, ..self.in_every_edition() }
        } else {
            self
        }
    }
}

/// The input of most languages: one cell for each character.
pub fn read_characters(_: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    Ok(InitialTape::row(Symbol::all_of(input)))
}
