//! Pieces of text that know their place in the program.

use crate::source::Span;

/// A piece of the program's text, together with its place in that text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Word<'s> {
    pub text: &'s str,
    pub span: Span,
}

impl<'s> Word<'s> {
    pub fn whole(text: &'s str) -> Self {
        Self { text, span: Span::new(0, text.len()) }
    }

    /// The part of this word from `start` to `end`, which count bytes from the word's own start.
    pub fn part(self, start: usize, end: usize) -> Self {
        Self {
            text: &self.text[start..end],
            span: Span::new(self.span.start + start, self.span.start + end),
        }
    }

    /// Returns the first character and the rest, or `None` if the word is empty.
    pub fn split_first(self) -> Option<(Self, Self)> {
        let length = self.text.chars().next()?.len_utf8();
        Some((self.part(0, length), self.part(length, self.text.len())))
    }

    /// Splits the word at each character that passes `is_separator`. Empty pieces are kept.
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

    /// The text before the first `marker`, or the whole word if it has no such marker.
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

/// The only character of `text`, or `None` if the text is empty or longer.
pub fn single_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}
