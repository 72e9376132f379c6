//! Reads the JSON in which morphett.info saves a machine: one object of strings, numbers and
//! booleans.
//!
//! A JSON library would not do, because diagnostics need to map each position in the program to its
//! position in the file.

use crate::{
    lang::{
        definition::SavedMachine,
        syntax::{Kind, Word, escaped_unit, parsers::*},
    },
    source::Span,
};

pub fn is_saved_machine(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"program\"")
}

/// Returns the machine, and a table that maps each byte offset in its program to the offset in
/// `text`. The error is the place from which `text` cannot be read.
pub fn read(text: &str) -> Result<(SavedMachine, Vec<usize>), Span> {
    let tree = parse(&grammar(), text);
    if let Some(fault) = tree.descendants().find(|node| node.kind.is_fault()) {
        return Err(Span::new(fault.span().start, fault.span().start));
    }
    let entries: Vec<[Word; 2]> =
        tree.all(Kind::Entry).filter_map(|entry| entry.exact_values()).collect();
    let field = |key: &str| {
        let entry = entries.iter().rfind(|[name, _]| name.text.trim_matches('"') == key);
        entry.filter(|[_, value]| value.text != "null").map(|&[_, value]| decode(value)).transpose()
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

fn grammar<'s>() -> Grammar<'s> {
    let gap = chars_where(|c| c.is_whitespace(), 0);
    let sign = |text| sequence(&[&gap, &token(Kind::Punctuation, &literal(text))]);
    let piece =
        either(&[&sequence(&[&literal("\\"), &char_where(|_| true)]), &char_where(|&c| c != '"')]);
    let unclosed = sequence(&[&literal("\""), &repeated(&piece, 0)]);
    let string = either(&[
        &token(Kind::Text, &sequence(&[&unclosed, &literal("\"")])),
        &sequence(&[&token(Kind::Text, &unclosed), &missing("`\"`")]),
    ]);
    let bare =
        token(Kind::Text, &chars_where(|&c| c.is_ascii_alphanumeric() || "+-.".contains(c), 1));
    let value = sequence(&[&sign(":"), &gap, &either(&[&string, &bare])]);
    let entry = node(Kind::Entry, &sequence(&[&gap, &string, &expect(&value, "a value")]));
    let entries = sequence(&[&repeated(&sequence(&[&entry, &sign(",")]), 0), &optional(&entry)]);
    let rest = optional(&token(Kind::Stray, &chars_where(|_| true, 1)));
    sequence(&[&expect(&sign("{"), "`{`"), &entries, &gap, &expect(&sign("}"), "`}`"), &gap, &rest])
}

/// Returns a JSON value as text, and the offset in the file of each of its bytes and of its end.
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

/// Decodes the JSON escape at the start of `text`. Returns its character and its length in bytes.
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
