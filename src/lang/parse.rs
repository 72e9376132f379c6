//! From a text to a program: settle the language, lower, then warn.

use std::sync::Arc;

use super::{
    builder::{Builder, Role},
    detect::{self, Detection},
    lint,
    registry::Language,
};
use crate::{
    diagnostic::Diagnostic,
    error::Error,
    limits,
    program::{InitialTape, Program},
    source::{Source, Span, unify_line_ends},
};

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
