//! The languages: each is one module here and one line in [`Language::definition`].

mod bbchallenge;
mod builder;
mod detect;
mod lint;
mod morphett;
mod scriptur;
mod syntax;
pub mod target;
mod tau;
mod tur;
mod turinglang;
mod turingmachine_io;

use std::{fmt, str::FromStr, sync::Arc};

use builder::Builder;
pub use builder::Role;
pub use detect::Detection;
use detect::Likeness;

use crate::{
    diagnostic::{Diagnostic, did_you_mean, quote},
    edition::LEAN,
    error::Error,
    limits,
    program::{InitialTape, Program, Symbol},
    source::{Source, Span, unify_line_ends},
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
}

/// All that the rest of the crate knows of a language.
pub struct Definition {
    pub id: &'static str,
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub target: &'static target::Target,
    likeness: fn(&str) -> Likeness,
    lower: fn(&mut Builder),
    read_input: fn(&Program, &str) -> Result<InitialTape, Diagnostic>,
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
    ];

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Self::Tur => &const { tur::DEFINITION.in_every_edition() },
            Self::Tau => &const { tau::DEFINITION.in_every_edition() },
            Self::ScripTur => &const { scriptur::DEFINITION.in_every_edition() },
            Self::TuringLang => &const { turinglang::DEFINITION.in_every_edition() },
            Self::Morphett => &const { morphett::DEFINITION.on_demand() },
            Self::TuringmachineIo => &const { turingmachine_io::DEFINITION.on_demand() },
            Self::Bbchallenge => &const { bbchallenge::DEFINITION.on_demand() },
        }
    }
}

impl Definition {
    /// The lean edition reads this language, but prints none.
    const fn in_every_edition(self) -> Self {
        if LEAN { Self { target: &target::Target::USUAL, ..self } } else { self }
    }

    /// The lean edition only recognises this language, so that detection is the same in both.
    const fn on_demand(self) -> Self {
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

/// How to read a program. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// Detected from the text when `None`.
    pub language: Option<Language>,
    /// Its extension helps detection.
    pub filename: Option<String>,
    /// tur's option letters: with `w`, spaces are units. Other languages ignore it.
    pub config: String,
}

impl From<Language> for ParseOptions {
    fn from(language: Language) -> Self {
        Self { language: Some(language), ..Self::default() }
    }
}

/// A program with its errors and warnings. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Parsed {
    language: Option<Language>,
    diagnostics: Arc<[Diagnostic]>,
    pub(crate) program: Arc<Program>,
}

impl Parsed {
    /// The language given or detected; `None` if that was unclear, which is an error.
    pub fn language(&self) -> Option<Language> {
        self.language
    }

    /// Errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the program is free of errors, and so can run.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub(crate) fn unreadable(error: &Error) -> Self {
        let program = Program { source: Source::new(""), ..Program::default() };
        let diagnostic =
            Diagnostic::error(&program.source, Span::default(), &error.message, error.hint);
        Self { language: None, diagnostics: vec![diagnostic].into(), program: Arc::new(program) }
    }

    /// The tape that `input` stands for; without input, the program's own.
    pub(crate) fn initial_tape(&self, input: Option<&str>) -> Result<InitialTape, Diagnostic> {
        match (input, self.language) {
            (Some(input), _) if input.len() > limits::SOURCE_BYTES => Err(Diagnostic::input_error(
                "",
                Span::default(),
                "the input is too large",
                &size_hint(),
            )),
            (Some(input), Some(language)) => {
                (language.definition().read_input)(&self.program, &unify_line_ends(input))
            }
            _ => Ok(self.program.tape.clone()),
        }
    }
}

/// Reads a program. This never fails: what is wrong comes back in [`Parsed::diagnostics`].
pub fn parse(source: &str, options: &ParseOptions) -> Parsed {
    parse_with_roles(source, options).0
}

/// [`parse`], and what each piece of the text is, for highlighting.
pub fn parse_with_roles(text: &str, options: &ParseOptions) -> (Parsed, Vec<(Span, Role)>) {
    let oversized = text.len() > limits::SOURCE_BYTES;
    let source = Source::new(if oversized { "" } else { text });
    let mut builder = Builder::new(&source, &options.config);
    let mut language = options.language;
    if oversized {
        builder.error(Span::default(), "the program is too large", &size_hint());
    } else if let Some(fence) = detect::markdown_fence(source.text()) {
        builder.error(
            fence,
            "the program is inside a Markdown code fence",
            "delete the lines of backticks before and after it",
        );
    } else {
        language = lower(&mut builder, options);
    }
    let (mut program, diagnostics, roles) = builder.finish();
    program.source = source;
    (Parsed { language, diagnostics: diagnostics.into(), program: Arc::new(program) }, roles)
}

/// Returns the language, unless that is unclear.
fn lower(builder: &mut Builder, options: &ParseOptions) -> Option<Language> {
    if options.language.is_none() && builder.source.text().trim().is_empty() {
        builder.error(Span::default(), "the program is empty", "check that the file was saved");
        return None;
    }
    let detection = options.language.map_or_else(
        || Detection::of(builder.source.text(), options.filename.as_deref()),
        Detection::given,
    );
    // Where only the extension speaks, that language's errors say more than a doubt would.
    if let Some(language) =
        detection.language.or(detection.named.filter(|_| detection.candidates.is_empty()))
    {
        (language.definition().lower)(builder);
        if detection.language.is_some() || builder.has_errors() {
            lint::check(builder);
            return Some(language);
        }
        *builder = Builder::new(builder.source, builder.config);
    }
    builder.error(
        Span::default(),
        &detection.doubt(),
        "name the language, for example with `--language tau`",
    );
    None
}

fn size_hint() -> String {
    format!("the limit is {} MiB", limits::SOURCE_BYTES >> 20)
}

/// The input of most languages: one cell for each character.
fn read_characters(_: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    Ok(InitialTape::row(Symbol::all_of(input)))
}
