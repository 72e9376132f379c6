//! Turns a text into a program: it detects the language, parses and lowers the text, and then adds
//! warnings and explanations.

use std::sync::Arc;

use super::{
    advice::Advice,
    builder::{Builder, Role},
    detect::{self, Detection},
    registry::Language,
    settings::Settings,
};
use crate::{
    diagnostic::Diagnostic,
    limits,
    program::{InitialTape, Program},
    source::{LONG_LIST_HINT, Source, Span, unify_line_ends},
};

/// How to read a program. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// The program's language. If this is `None`, the language is detected from the text.
    pub language: Option<Language>,
    /// The name of the program's file. Its extension helps to detect the language.
    pub filename: Option<String>,
    /// tur's option letters. With `w`, a space is a symbol and not a separator. Other languages
    /// ignore this field.
    pub config: String,
    /// The start state of a morphett program, instead of `0`. Other languages ignore it, with a
    /// warning.
    pub start: Option<String>,
    /// Whether a morphett program's tape ends on the left at the input's first cell. Other
    /// languages ignore it, with a warning.
    pub one_way: bool,
    /// Whether morphett's rules for the same state and symbol are nondeterministic alternatives.
    /// Other languages ignore it, with a warning.
    pub nondeterministic: bool,
    /// Skips the checks for common mistakes, which can take several times as long as parsing.
    pub(crate) skip_explanations: bool,
    /// Keeps the states and rules as the text has them, for editing. JFLAP's building blocks are
    /// then not expanded, so the program must not be run. No warnings or explanations are added.
    pub(crate) as_written: bool,
}

impl ParseOptions {
    pub(crate) fn settings(&self) -> Settings<'_> {
        Settings {
            config: &self.config,
            start: self.start.as_ref().and_then(|start| start.split_whitespace().next()),
            one_way: self.one_way,
            nondeterministic: self.nondeterministic,
            skip_explanations: self.skip_explanations,
            as_written: self.as_written,
        }
    }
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
    /// Whether the program was parsed with a setting, such as a start state, without which its text
    /// would be a different machine.
    pub(crate) needs_settings: bool,
}

impl Parsed {
    /// The language that was given or detected. It is `None` if detection failed, which is reported
    /// as an error.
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

    #[cfg(feature = "wasm")]
    pub(crate) fn unreadable(error: &crate::error::Error) -> Self {
        let program = Program { source: Source::new(""), ..Program::default() };
        let diagnostic =
            Diagnostic::error(&program.source, Span::default(), &error.message, error.hint);
        Self {
            language: None,
            diagnostics: vec![diagnostic].into(),
            program: Arc::new(program),
            needs_settings: false,
        }
    }

    /// Reads `input` as a starting tape. Without an input, returns the tape that the program itself
    /// gives.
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

/// Like [`parse`], but also returns the role of each piece of the text, for highlighting.
pub fn parse_with_roles(text: &str, options: &ParseOptions) -> (Parsed, Vec<(Span, Role)>) {
    let oversized = text.len() > limits::SOURCE_BYTES;
    let source = Source::new(if oversized { "" } else { text });
    let mut builder = Builder::new(&source, options.settings());
    let mut language = options.language;
    if oversized {
        builder.error(Span::default(), "the program is too large", &size_hint());
        builder.advise(|_| Some(Advice::hint(format!("{}; {LONG_LIST_HINT}", size_hint()))));
    } else if let Some(fence) = detect::markdown_fence(source.text(), language) {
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
    let needs_settings = language.is_some_and(|language| takes_any(language, options.settings()));
    (
        Parsed {
            language,
            diagnostics: diagnostics.into(),
            program: Arc::new(program),
            needs_settings,
        },
        roles,
    )
}

/// Detects the language, lowers the text into `builder` and adds the warnings. Returns the
/// language, or `None` if it could not be detected.
fn lower(builder: &mut Builder, options: &ParseOptions) -> Option<Language> {
    if options.language.is_none() && builder.source.text().trim().is_empty() {
        builder.error(Span::default(), "the program is empty", "check that the file was saved");
        return None;
    }
    let mut detection = options.language.map_or_else(
        || Detection::of(builder.source.text(), options.filename.as_deref()),
        Detection::given,
    );
    // If detection is unsure, a setting that only one of the candidates accepts decides for that
    // candidate.
    let mut candidates = detection.candidates.iter().copied();
    detection.language = detection
        .language
        .or_else(|| candidates.find(|&language| takes_any(language, builder.settings)));
    // If there is just one weak candidate, try it. Its errors help the user more than "cannot tell
    // which language this is" would.
    let suspect = match (detection.named, &detection.candidates[..]) {
        (Some(only), []) | (None, &[only]) => Some(only),
        _ => None,
    };
    if let Some(language) = detection.language.or(suspect) {
        let definition = language.definition();
        let tree = (definition.parse)(builder.source.text(), builder.settings);
        builder.highlight(&tree);
        (definition.lower)(&tree, builder);
        if detection.language.is_some() || builder.has_errors() {
            if !options.as_written {
                (definition.review)(definition, &tree, builder);
            }
            warn_of_unused_settings(builder, language);
            return Some(language);
        }
        *builder = Builder::new(builder.source, builder.settings);
    }
    builder.error(
        Span::default(),
        &detection.failure_message(),
        "name the language, for example with `--language tau`",
    );
    None
}

fn takes_any(language: Language, settings: Settings) -> bool {
    settings.given().any(|(setting, _)| language.definition().settings.contains(&setting))
}

fn warn_of_unused_settings(builder: &mut Builder, language: Language) {
    let definition = language.definition();
    for (setting, flag) in builder.settings.given() {
        if !definition.settings.contains(&setting) {
            let message = format!("{} has no setting `{flag}`, so it is ignored", definition.name);
            builder.warn(Span::default(), &message, "it is for morphett's machines; leave it out");
        }
    }
}

fn size_hint() -> String {
    format!("the limit is {} MiB", limits::SOURCE_BYTES >> 20)
}
