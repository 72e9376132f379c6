//! Edits that mend what a diagnostic reports.

use serde::Serialize;

use crate::source::{Source, Span};

/// What to change in a program so that a [`Diagnostic`](crate::Diagnostic) goes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as a button would say it.
    pub title: String,
    /// In the order of the text. They do not overlap, and all places are in the unchanged text.
    pub edits: Vec<Edit>,
}

/// New text for a part of the program. Places count as a diagnostic's do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Edit {
    /// The line where the part starts.
    pub line: usize,
    /// The column where the part starts.
    pub column: usize,
    /// The line where the part ends.
    pub end_line: usize,
    /// The column just past the part. An insertion ends where it starts.
    pub end_column: usize,
    /// What takes its place, with `\n` for a line end.
    pub text: String,
    #[serde(skip)]
    pub(crate) span: Span,
}

impl Edit {
    pub(crate) fn new(source: &Source, span: Span, text: String) -> Self {
        Self {
            line: source.line(span.start),
            column: source.column(span.start),
            end_line: source.line(span.end),
            end_column: source.column(span.end),
            text,
            span,
        }
    }
}

impl Fix {
    /// The text that was parsed, with the edits made. It keeps its kind of line end.
    pub fn apply(&self, text: &str) -> String {
        let line_end = ["\r\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");
        let mut places = places(text).peekable();
        let mut offset_of = |place| {
            while places.next_if(|&(other, _)| other < place).is_some() {}
            places.peek().map_or(text.len(), |&(_, offset)| offset)
        };
        let (mut fixed, mut copied) = (String::new(), 0);
        for edit in &self.edits {
            fixed += &text[copied..offset_of((edit.line, edit.column))];
            fixed += &edit.text.replace('\n', line_end);
            copied = offset_of((edit.end_line, edit.end_column));
        }
        fixed + &text[copied..]
    }
}

/// The line, column and offset of each character that a [`Source`] counts.
fn places(text: &str) -> impl Iterator<Item = ((usize, usize), usize)> {
    let start = text.len() - text.trim_start_matches('\u{feff}').len();
    let mut next = (1, 1);
    text.char_indices()
        .filter(move |&(at, c)| at >= start && !(c == '\n' && text[..at].ends_with('\r')))
        .map(move |(at, c)| {
            let place = next;
            next = if matches!(c, '\n' | '\r') { (place.0 + 1, 1) } else { (place.0, place.1 + 1) };
            (place, at)
        })
}
