//! Lines as the simulator sees them: without comments, and without any white space.

use crate::{
    lang::{
        builder::{Builder, Role},
        syntax::Word,
    },
    source::Span,
};

/// What stands between two commas.
pub struct Field {
    pub text: String,
    pub span: Span,
}

pub struct Line<'s> {
    /// As written, but trimmed.
    pub code: Word<'s>,
    pub fields: Vec<Field>,
}

/// The lines that hold anything. Comments are marked on the way.
pub fn read<'s>(builder: &mut Builder<'s>) -> Vec<Line<'s>> {
    let text = builder.source.text();
    let mut lines = Vec::new();
    for line in split(Word { text, span: Span::new(0, text.len()) }, '\n') {
        let end = line.text.find("//").unwrap_or(line.text.len());
        if end < line.text.len() {
            builder.mark(line.part(end, line.text.len()).span, Role::Comment);
        }
        let code = trim(line.part(0, end));
        if !code.text.is_empty() {
            lines.push(Line { code, fields: split(code, ',').map(Field::new).collect() });
        }
    }
    lines
}

impl Field {
    pub fn new(word: Word) -> Self {
        Self { text: word.text.split_whitespace().collect(), span: trim(word).span }
    }
}

pub fn split(whole: Word, separator: char) -> impl Iterator<Item = Word> {
    let mut start = 0;
    whole.text.split(separator).map(move |text| {
        let piece = whole.part(start, start + text.len());
        start += text.len() + separator.len_utf8();
        piece
    })
}

fn trim(word: Word) -> Word {
    let start = word.text.len() - word.text.trim_start().len();
    word.part(start, start + word.text.trim().len())
}
