//! Errors and warnings, for every language and for runs.

use serde::Serialize;

use crate::{
    fix::Fix,
    source::{Source, Span},
};

/// Whether a [`Diagnostic`] stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The program cannot run, or cannot go on.
    Error,
    /// The program runs, but perhaps not as meant.
    Warning,
}

/// An error or a warning, with its position. Lines and columns count from 1, and columns count
/// characters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// The line where the problem starts.
    pub line: usize,
    /// The column where the problem starts.
    pub column: usize,
    /// The line where the problem ends.
    pub end_line: usize,
    /// The column just past the problem.
    pub end_column: usize,
    /// Whether the position is in the input, and not in the program.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm-widget", tsify(optional, type = "true"))]
    pub in_input: bool,
    /// The state that the program was probably meant to start in, for
    /// [`ParseOptions::start`](crate::ParseOptions::start).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggested_start: Option<String>,
    /// The change to the program that fixes the problem, if the right change is clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm-widget", tsify(optional))]
    pub fix: Option<Fix>,
    #[serde(skip)]
    pub(crate) span: Span,
}

impl Diagnostic {
    pub(crate) fn new(
        severity: Severity,
        source: &Source,
        span: Span,
        message: &str,
        hint: &str,
    ) -> Self {
        Self {
            severity,
            message: message.into(),
            hint: (!hint.is_empty()).then(|| hint.into()),
            line: source.line(span.start),
            column: source.column(span.start),
            end_line: source.line(span.end),
            end_column: source.column(span.end),
            in_input: false,
            suggested_start: None,
            fix: None,
            span,
        }
    }

    pub(crate) fn error(source: &Source, span: Span, message: &str, hint: &str) -> Self {
        Self::new(Severity::Error, source, span, message, hint)
    }

    pub(crate) fn input_error(input: &str, span: Span, message: &str, hint: &str) -> Self {
        let before = |offset| &input[..offset];
        let line = |offset| before(offset).matches('\n').count() + 1;
        let column = |offset| before(offset).chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self {
            severity: Severity::Error,
            message: message.into(),
            hint: Some(hint.into()),
            line: line(span.start),
            column: column(span.start),
            end_line: line(span.end),
            end_column: column(span.end),
            in_input: true,
            suggested_start: None,
            fix: None,
            span,
        }
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Quotes a piece of the user's text for a message: it adds backticks, shortens a long text, and
/// escapes invisible characters.
pub fn quote(word: &str) -> String {
    const LONGEST: usize = 40;
    let mut quoted = String::from('`');
    for c in word.chars().take(LONGEST) {
        if c.is_control()
            || matches!(c, '\u{ad}' | '\u{2060}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
        {
            quoted.extend(c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    if word.chars().nth(LONGEST).is_some() {
        quoted.push('…');
    }
    quoted + "`"
}

/// Formats words as "`a`, `b` and `c`". A long list ends in a count, such as "and 5 more".
pub fn quote_list(words: &[&str]) -> String {
    const MOST: usize = 8;
    let mut items: Vec<_> = words.iter().take(MOST).map(|word| quote(word)).collect();
    if words.len() > MOST {
        items.push(format!("{} more", words.len() - MOST));
    }
    match items.split_last() {
        None => "none".into(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// Returns a hint such as "did you mean `carry`?", if `word` looks like a typo for one of the
/// `known` words.
pub fn did_you_mean(word: &str, known: &[&str]) -> Option<String> {
    nearest(word, known).first().map(|other| format!("did you mean {}?", quote(other)))
}

/// Returns the `known` word for which `word` is a typo, but only if that is certain enough to offer
/// as a fix.
pub fn meant<'k>(word: &str, known: &[&'k str]) -> Option<&'k str> {
    let [only] = nearest(word, known)[..] else { return None };
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<_>>();
    let (mut written, mut near) = (letters(word), letters(only));
    // Names that are short, or differ in their last letter or their digits, are usually meant to
    // differ: `no` and `go`, `seen_b` and `seen_a`, or `state12` and `state21`.
    let is_sibling = written.len() < 4 || written.split_last()?.1 == near.split_last()?.1;
    let has_same_digits = word.matches(char::is_numeric).eq(only.matches(char::is_numeric));
    written.sort_unstable();
    near.sort_unstable();
    (has_same_digits && (written == near || !is_sibling)).then_some(only)
}

/// Returns the `known` words with the smallest edit distance from `word`, ignoring case. A word
/// that differs in more than about a third of its letters is never returned.
pub fn nearest<'k>(word: &str, known: &[&'k str]) -> Vec<&'k str> {
    const LONGEST: usize = 64;
    /// About how many pairs of letters may be compared in all. Comparing two words costs the
    /// product of their lengths.
    const EFFORT: usize = 1_000_000;
    let word = word.to_ascii_lowercase();
    let length = word.chars().count();
    let tolerance = (length + 1) / 3;
    let near: Vec<_> = known
        .iter()
        .filter(|other| length <= LONGEST && other.chars().count().abs_diff(length) <= tolerance)
        .take(EFFORT / length.clamp(10, LONGEST).pow(2))
        .map(|&other| (strsim::osa_distance(&word, &other.to_ascii_lowercase()), other))
        .collect();
    let least = near.iter().map(|&(distance, _)| distance).fold(tolerance, usize::min);
    near.into_iter().filter(|&(distance, _)| distance == least).map(|(_, other)| other).collect()
}
