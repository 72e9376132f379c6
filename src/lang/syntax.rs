//! The pieces that the chumsky grammars share.
//!
//! The grammars never give up: [`expect`] notes what is missing and goes on, and [`stray`]
//! swallows what fits nowhere. So one pass finds every error, and broken text is still highlighted.

use chumsky::{error::LabelError, prelude::*, util::MaybeRef};

use crate::{diagnostic::quote, source::Span};

pub type Extra = extra::Err<SyntaxError>;
/// Boxed, so that each piece is compiled once: unboxed grammars would double the wasm.
pub type Grammar<'s, T> = Boxed<'s, 's, &'s str, T, Extra>;

#[derive(Clone, Copy, Debug)]
pub struct Word<'s> {
    pub text: &'s str,
    pub span: Span,
}

impl<'s> Word<'s> {
    pub fn whole(text: &'s str) -> Self {
        Self { text, span: Span::new(0, text.len()) }
    }

    /// A part of this word, by byte offsets into it.
    pub fn part(self, start: usize, end: usize) -> Self {
        Self {
            text: &self.text[start..end],
            span: Span::new(self.span.start + start, self.span.start + end),
        }
    }

    /// Splits off the first character.
    pub fn split_first(self) -> Option<(Self, Self)> {
        let length = self.text.chars().next()?.len_utf8();
        Some((self.part(0, length), self.part(length, self.text.len())))
    }

    /// The pieces between the characters that pass `is_separator`, empty ones too.
    pub fn split(self, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = Self> {
        let separators = self.text.char_indices().filter(move |&(_, c)| is_separator(c));
        let mut next = 0;
        separators.chain([(self.text.len(), ' ')]).map(move |(end, separator)| {
            self.part(std::mem::replace(&mut next, end + separator.len_utf8()), end)
        })
    }

    pub fn characters(self) -> impl Iterator<Item = Self> {
        self.text.char_indices().map(move |(at, c)| self.part(at, at + c.len_utf8()))
    }

    pub fn lines(self) -> impl Iterator<Item = Self> {
        self.split(|c| c == '\n')
    }

    pub fn words(self) -> impl Iterator<Item = Self> {
        self.split(char::is_whitespace).filter(|word| !word.text.is_empty())
    }

    /// Up to the first `marker`, if there is one.
    pub fn before(self, marker: &str) -> Self {
        self.part(0, self.text.find(marker).unwrap_or(self.text.len()))
    }

    pub fn after(self, offset: usize) -> Self {
        self.part(offset, self.text.len())
    }

    pub fn trim(self) -> Self {
        let start = self.text.len() - self.text.trim_start().len();
        self.part(start, start + self.text.trim().len())
    }

    pub fn single_char(self) -> Option<char> {
        single_char(self.text)
    }
}

pub fn single_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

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

pub fn is_curly_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '“' | '”' | '„')
}

pub fn is_long_dash(c: char) -> bool {
    matches!(c, '–' | '—' | '−')
}

/// Soft hyphens, characters of no width, and marks of direction or byte order.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Names the cause when a word processor or a web page has replaced plain punctuation.
pub fn typography_hint(text: &str) -> Option<&'static str> {
    text.chars().find_map(|c| match c {
        _ if is_curly_quote(c) => {
            Some("these are curly quotes, as word processors type them; use straight ones: ' or \"")
        }
        _ if is_long_dash(c) => {
            Some("this is a typographic dash, as word processors type it; use a plain `-`")
        }
        '！'..='～' => Some("this is full-width punctuation; use the ASCII character"),
        '\x1b' => Some("these are a terminal's colour codes; copy the text without them"),
        _ if is_invisible(c) => {
            Some("there is an invisible character here, as web pages have them; retype this word")
        }
        _ => None,
    })
}

/// Names the cause when one character has become several through a file's encoding.
pub fn encoding_hint(text: &str) -> Option<&'static str> {
    let is_mangled = !text.contains(|c: char| c.is_ascii())
        && text.starts_with(|c| c <= 'ÿ')
        && single_char(text).is_none();
    is_mangled
        .then_some("if this was one character, the file's encoding has split it; save it as UTF-8")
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
