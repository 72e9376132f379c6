//! Edits that fix the problem that a diagnostic reports.

use serde::Serialize;

use crate::source::{Source, Span};

/// A change to a program that resolves a [`Diagnostic`](crate::Diagnostic).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fix {
    /// A short description of the change, suitable as a button's label.
    pub title: String,
    /// The edits, in the order of the text. They do not overlap, and all their positions refer to
    /// the unchanged text.
    pub edits: Vec<Edit>,
}

/// A replacement for one part of the program. Lines and columns count from 1, and columns count
/// characters.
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
    /// The text that replaces the part, with `\n` for a line end.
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
    /// Applies the edits to `text`, which must be the text that was parsed. Inserted lines get the
    /// same kind of line end as `text` has.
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

/// Yields the line and column of each character in `text`, with its byte offset. Like [`Source`],
/// it skips a byte order mark and counts `\r\n` as one character.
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
