//! The JSON in which the site saves a machine: one object of strings, numbers and booleans.
//!
//! It is read here because a place in the program must be traced to its place in the file.

use chumsky::prelude::*;

use crate::{
    lang::{
        definition::SavedMachine,
        syntax::{Grammar, Word, after, char_where, chars_where, escaped_unit, literal, word},
    },
    source::Span,
};

pub fn is_saved_machine(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"program\"")
}

/// The machine, and for each byte offset in its program, the one in `text`. The error is the place
/// from which `text` cannot be read.
pub fn read(text: &str) -> Result<(SavedMachine, Vec<usize>), Span> {
    let entries = grammar().parse(text).into_result().map_err(|errors| errors[0].span)?;
    let field = |key: &str| {
        let entry = entries.iter().rfind(|(name, _)| name.text.trim_matches('"') == key);
        entry.filter(|(_, value)| value.text != "null").map(|&(_, value)| decode(value)).transpose()
    };
    let text_of = |key| field(key).map(|value| value.map(|(text, _)| text));
    let (source, places) = field("program")?.ok_or(Span::default())?;
    let variant = text_of("variant")?;
    let machine = SavedMachine {
        source,
        input: text_of("initialtape")?,
        start: text_of("initialstate")?.and_then(|start| {
            start.split_whitespace().next().filter(|&word| word != "0").map(String::from)
        }),
        one_way: variant.as_deref() == Some("1"),
        nondeterministic: variant.as_deref() == Some("2"),
    };
    Ok((machine, places))
}

fn grammar<'s>() -> Grammar<'s, Vec<(Word<'s>, Word<'s>)>> {
    let gap = chars_where(|c| c.is_whitespace(), 0);
    let sign = |text| after(&gap, word(literal(text)));
    let piece = literal("\\").then_ignore(char_where(|_| true)).or(char_where(|&c| c != '"'));
    let string = literal("\"").then_ignore(piece.repeated()).then_ignore(literal("\"")).boxed();
    let bare = chars_where(|&c| c.is_ascii_alphanumeric() || "+-.".contains(c), 1);
    let entry = after(&gap, word(string.clone()))
        .then_ignore(sign(":"))
        .then(after(&gap, word(string.or(bare).boxed())));
    let entries = entry.separated_by(sign(",")).allow_trailing().collect();
    sign("{").ignore_then(entries).then_ignore(sign("}")).then_ignore(gap.clone()).boxed()
}

/// A value as text, and where each of its bytes, and its end, is spelt.
fn decode(value: Word) -> Result<(String, Vec<usize>), Span> {
    let quote = usize::from(value.text.starts_with('"'));
    let mut rest = value.part(quote, value.text.len() - quote);
    let (mut text, mut places) = (String::new(), Vec::new());
    while let Some(first) = rest.text.chars().next() {
        let (character, length) = match first {
            '\\' => unescape(rest.text).ok_or(rest.part(0, 1).span)?,
            _ => (first, first.len_utf8()),
        };
        text.push(character);
        places.resize(text.len(), rest.span.start);
        rest = rest.part(length, rest.text.len());
    }
    places.push(rest.span.start);
    Ok((text, places))
}

/// The character that `text` starts by spelling, and how many bytes that takes.
fn unescape(text: &str) -> Option<(char, usize)> {
    let unit = |at| escaped_unit(text, at);
    let character = match text.chars().nth(1)? {
        'u' => {
            let character =
                char::decode_utf16([unit(0)?].into_iter().chain(unit(6))).next()?.ok()?;
            return Some((character, 6 * character.len_utf16()));
        }
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{c}',
        itself @ ('"' | '\\' | '/') => itself,
        _ => return None,
    };
    Some((character, 2))
}
