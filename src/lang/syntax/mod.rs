//! The pieces that the chumsky grammars share.
//!
//! The grammars never give up: [`expect`] notes what is missing and goes on, and [`stray`]
//! swallows what fits nowhere. So one pass finds every error, and broken text is still highlighted.

pub mod parsers;
mod tree;
mod typography;
mod word;

pub use tree::{Kind, Node};
pub use typography::{
    encoding_hint, is_curly_quote, is_invisible, is_long_dash, is_quote, plain_twin,
    typography_hint,
};
pub use word::{Word, single_char};

use chumsky::{error::LabelError, prelude::*, util::MaybeRef};

use crate::{diagnostic::quote, source::Span};

pub type Extra = extra::Err<SyntaxError>;
/// Boxed, so that each piece is compiled once: unboxed grammars would double the wasm.
pub type Grammar<'s, T> = Boxed<'s, 's, &'s str, T, Extra>;

/// Where a parser that does give up has stopped, and why.
pub struct Flaw {
    pub span: Span,
    pub message: String,
    pub hint: &'static str,
}

/// Light enough to make for every alternative that fails.
#[derive(Clone, Copy, Debug)]
pub struct SyntaxError {
    pub span: Span,
    /// `None`: the text at `span` fits nowhere.
    expected: Option<&'static str>,
}

impl SyntaxError {
    /// The message, and a hint if the text itself suggests one.
    pub fn explain(&self, text: &str) -> (String, Option<&'static str>) {
        let rest = text[self.span.start..].trim_start_matches([' ', '\t']);
        let found = rest.split(char::is_whitespace).next().unwrap_or_default();
        let message = match self.expected {
            Some(expected) if found.is_empty() => {
                format!("expected {expected} before the end of the line")
            }
            Some(expected) => format!("expected {expected}, found {}", quote(found)),
            None => format!("unexpected {}", quote(found)),
        };
        (message, typography_hint(found))
    }
}

impl<'s> chumsky::error::Error<'s, &'s str> for SyntaxError {}

impl<'s, L> LabelError<'s, &'s str, L> for SyntaxError {
    fn expected_found<E: IntoIterator<Item = L>>(
        _: E,
        _: Option<MaybeRef<'s, char>>,
        span: SimpleSpan,
    ) -> Self {
        Self { span: span.into(), expected: None }
    }
}

impl From<SimpleSpan> for Span {
    fn from(span: SimpleSpan) -> Self {
        Self::new(span.start, span.end)
    }
}

/// The text that `parser` takes, with its place.
pub fn word<'s>(parser: Grammar<'s, ()>) -> Grammar<'s, Word<'s>> {
    parser
        .to_slice()
        .map_with(|text, extra| Word { text, span: SimpleSpan::into(extra.span()) })
        .boxed()
}

/// One character that passes `test`.
pub fn char_where<'s>(test: fn(&char) -> bool) -> Grammar<'s, ()> {
    any().filter(test).ignored().boxed()
}

/// At least `fewest` characters that pass `test`.
pub fn chars_where<'s>(test: fn(&char) -> bool, fewest: usize) -> Grammar<'s, ()> {
    any().filter(test).repeated().at_least(fewest).boxed()
}

pub fn literal<'s>(text: &'static str) -> Grammar<'s, ()> {
    just(text).ignored().boxed()
}

/// White space within a line.
pub fn spaces<'s>() -> Grammar<'s, ()> {
    chars_where(|&c| c.is_whitespace() && c != '\n', 0)
}

pub fn rest_of_line<'s>() -> Grammar<'s, ()> {
    chars_where(|&c| c != '\n', 0)
}

/// `parser` after `gap`.
pub fn after<'s>(gap: &Grammar<'s, ()>, parser: Grammar<'s, Word<'s>>) -> Grammar<'s, Word<'s>> {
    gap.clone().ignore_then(parser).boxed()
}

/// `parser`, or else an error that `what` is missing here.
pub fn expect<'s>(
    parser: Grammar<'s, Word<'s>>,
    what: &'static str,
) -> Grammar<'s, Option<Word<'s>>> {
    let missing = empty().validate(move |(), extra, errors| {
        errors.emit(SyntaxError { span: SimpleSpan::into(extra.span()), expected: Some(what) });
        None
    });
    parser.map(Some).or(missing).boxed()
}

/// Takes what `parser` takes, as an error.
pub fn stray<'s>(parser: Grammar<'s, ()>) -> Grammar<'s, ()> {
    parser
        .validate(|(), extra, errors| {
            errors.emit(SyntaxError { span: SimpleSpan::into(extra.span()), expected: None })
        })
        .boxed()
}

/// The grammar of a language of lines of words: each line's words, up to any comment.
pub fn lines_of_words<'s>(word_char: fn(&char) -> bool) -> Grammar<'s, Vec<Vec<Word<'s>>>> {
    after(&spaces(), word(chars_where(word_char, 1)))
        .repeated()
        .collect()
        .then_ignore(rest_of_line())
        .separated_by(literal("\n"))
        .collect()
        .boxed()
}

/// The unit that a `\uXXXX` at `at` spells, as JSON and YAML write UTF-16.
pub fn escaped_unit(text: &str, at: usize) -> Option<u16> {
    u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
}

/// A drawing's coordinate. Whole pixels are enough, and spare the wasm a parser for decimals.
pub fn pixels(number: &str) -> Option<i32> {
    const FURTHEST: u32 = 100_000;
    let whole = number.trim().split(['.', ',']).next()?;
    whole.parse().ok().filter(|pixels: &i32| pixels.unsigned_abs() < FURTHEST)
}

/// From each line's first `marker` to its end.
pub fn comments(text: &str, marker: char) -> impl Iterator<Item = Span> {
    let mut next = 0;
    text.split('\n').filter_map(move |line| {
        let start = next;
        next += line.len() + 1;
        Some(Span::new(start + line.find(marker)?, start + line.len()))
    })
}
