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
    for line in Word::whole(text).lines() {
        let code = line.before("//");
        if code.span != line.span {
            builder.mark(line.after(code.text.len()).span, Role::Comment);
        }
        let code = code.trim();
        if !code.text.is_empty() {
            lines.push(Line { code, fields: code.split(|c| c == ',').map(Field::new).collect() });
        }
    }
    lines
}

impl Field {
    pub fn new(word: Word) -> Self {
        Self { text: word.text.split_whitespace().collect(), span: word.trim().span }
    }
}
