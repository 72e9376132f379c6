//! Editor support for turingmachine.io's YAML. A rename rewrites whole scalars, because the new
//! name may need quotes.

use super::{
    print::{TARGET, quoted, scalar},
    yaml,
};
use crate::{
    lang::{
        builder::Role,
        editing::{Comment, Editing, Mention, Mentions, NameKind, Names, Respell},
        syntax::{Word, single_char},
    },
    program::Program,
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("#")),
    brackets: "{['\"",
    indents_after: ":{[",
    states: Names::Chosen {
        read: |name| (name != "<<").then(|| name.into()),
        rule: "YAML gives `<<` a meaning of its own",
    },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character, typed without quotes, and the site takes no emoji",
    },
    mentions: Mentions::InHighlights(mentions),
    writer: Some(&super::writing::TuringmachineIo),
    ..Editing::DEFAULT
};

fn mentions(_: &Program, pieces: &[(Word, Role)]) -> Vec<Mention> {
    let mut mentions = Vec::new();
    // An alias such as `*name` is skipped, because renaming the text at its anchor changes the
    // alias too.
    for &(word, role) in pieces.iter().filter(|(word, _)| !word.text.starts_with('*')) {
        let (symbols_of, respell): (SymbolsOf, Respell) = match role {
            Role::Symbol => (in_key, |raw, old, new| replace(in_key, raw, old, new)),
            Role::Text => (in_input, |raw, old, new| replace(in_input, raw, old, new)),
            Role::State => {
                let mention = Mention::new(NameKind::State, value(word.text), word.span);
                mentions.push(mention.spelt(|raw, _, new| spell_like(raw, new)));
                continue;
            }
            _ => continue,
        };
        let text = value(word.text);
        // If the scalar has escapes or folded lines, its symbols cannot be located one by one, so
        // each gets the span of the whole scalar.
        let margin = usize::from(is_quoted(word.text));
        let has_places = single_char(&text).is_none() && word.text[margin..].starts_with(&text);
        mentions.extend(symbols_of(&text).into_iter().map(|(at, symbol)| {
            let (start, end) = (margin + at, margin + at + symbol.len_utf8());
            let span = if has_places { word.part(start, end).span } else { word.span };
            Mention { piece: word.span, respell, ..Mention::new(NameKind::Symbol, symbol, span) }
        }));
    }
    mentions
}

fn is_quoted(raw: &str) -> bool {
    raw.starts_with(['\'', '"'])
}

/// Decodes the YAML scalar `raw`, removing its quotes and escapes.
fn value(raw: &str) -> String {
    let is_spelt = is_quoted(raw) || raw.contains('\n');
    let node = is_spelt.then(|| yaml::parse(raw, &|offset| offset).ok()).flatten();
    node.as_ref().and_then(yaml::Node::text).unwrap_or(raw).into()
}

/// Writes `text` as a YAML scalar, in the same kind of quotes as `raw` if those can hold it.
fn spell_like(raw: &str, text: &str) -> String {
    match raw.chars().next() {
        Some('"') if !text.contains(['"', '\\']) => format!("\"{text}\""),
        Some('\'') => quoted(text),
        _ => scalar(text),
    }
}

/// A function that finds the symbols in a scalar's text, each with its byte offset.
type SymbolsOf = fn(&str) -> Vec<(usize, char)>;

fn in_input(text: &str) -> Vec<(usize, char)> {
    text.char_indices().collect()
}

/// Finds the symbols in a rule's key, such as `a`, `a,b` or `a, b`. A comma can be a symbol too, so
/// its position decides whether it is a separator.
fn in_key(text: &str) -> Vec<(usize, char)> {
    if text.chars().skip(1).step_by(2).all(|c| c == ',') {
        return text.char_indices().step_by(2).collect();
    }
    let mut next = 0;
    let symbol = |part: &str| {
        let start = next;
        next += part.len() + 1;
        let symbol = single_char(part).or(single_char(part.trim()))?;
        Some((start + part.find(symbol)?, symbol))
    };
    text.split(',').filter_map(symbol).collect()
}

fn replace(symbols_of: SymbolsOf, raw: &str, old: &str, new: &str) -> String {
    let text = value(raw);
    let (mut replaced, mut copied) = (String::new(), 0);
    for (at, _) in symbols_of(&text).into_iter().filter(|&(_, symbol)| old.starts_with(symbol)) {
        replaced.extend([&text[copied..at], new]);
        copied = at + old.len();
    }
    spell_like(raw, &(replaced + &text[copied..]))
}
