//! Editor support for tur. The language has no comments, and its brackets and quotes can all be
//! symbols.

use super::{print::TARGET, units::Unit};
use crate::lang::{
    editing::{Editing, Mention, Mentions, NameKind, Names},
    syntax::{Kind, Node, Word, single_char},
};

pub const EDITING: Editing = Editing {
    states: Names::Chosen { read: state_name, rule: "a name of several characters has no `\"`" },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character that shows",
    },
    start: Some("0"),
    mentions: Mentions::InTree(mentions),
    writer: Some(&super::writing::Tur),
    ..Editing::DEFAULT
};

/// The state's name that a user means by `typed`, which may have its quotes or lack them.
fn state_name(typed: &str) -> Option<String> {
    let in_quotes = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let unit = match (single_char(typed), typed.strip_prefix('\'').and_then(single_char)) {
        (Some(c @ ('\'' | '"')), _) | (_, Some(c)) => Unit::Quoted(c),
        (Some(c), _) => Unit::Bare(c),
        _ if in_quotes.unwrap_or(typed).contains('"') => return None,
        _ => Unit::Text(in_quotes.unwrap_or(typed).into()),
    };
    Some(unit.state_name())
}

fn mentions(tree: &Node) -> Vec<Mention> {
    let mut mentions = Vec::new();
    for &Node { kind, word, .. } in tree.tokens() {
        let symbol = |c: char| Mention::new(NameKind::Symbol, c, word.span).spelt(as_unit);
        let inside = || {
            let rest = word.part(1, word.text.len());
            rest.part(0, rest.text.strip_suffix('"').unwrap_or(rest.text).len())
        };
        match (kind, Unit::new(word.text)) {
            (Kind::State, unit) => {
                mentions.push(Mention::new(NameKind::State, unit.state_name(), word.span));
            }
            (Kind::Symbol, Unit::Quoted('_')) => mentions.push(symbol(' ')),
            (Kind::Symbol | Kind::Text, Unit::Bare(c) | Unit::Quoted(c)) => {
                mentions.push(symbol(c));
            }
            (Kind::Symbol, unit @ Unit::Text(_)) => {
                let only = unit.read().ok().and_then(|set| set.only()?.to_char());
                mentions.extend(only.map(symbol));
            }
            (Kind::Special, Unit::Text(_)) => mentions.extend(listed_members(inside())),
            (Kind::Text, Unit::Text(_)) => mentions.extend(Mention::cells(inside())),
            _ => {}
        }
    }
    mentions
}

fn as_unit(_: &str, _: &str, new: &str) -> String {
    if matches!(new, "'" | "\"") { format!("'{new}") } else { new.into() }
}

fn as_member(_: &str, _: &str, new: &str) -> String {
    if matches!(new, "-" | "\\") { format!("\\{new}") } else { new.into() }
}

/// The symbols that a string lists singly. The ends of a range cannot be renamed, and are left out.
fn listed_members(string: Word) -> Vec<Mention> {
    /// Splits `text` into its first character, with any `\` that escapes it, and the rest.
    fn member(text: Word) -> Option<(Word, Word)> {
        let (first, rest) = text.split_first()?;
        Some(match rest.split_first().filter(|_| first.text == "\\") {
            Some((escaped, rest)) => (text.part(0, 1 + escaped.text.len()), rest),
            None => (first, rest),
        })
    }
    let (mut members, mut rest) = (Vec::new(), string);
    while let Some((first, after)) = member(rest) {
        let after_dash = after.split_first().filter(|(dash, _)| dash.text == "-");
        rest = after_dash.and_then(|(_, text)| member(text)).map_or(after, |(_, rest)| rest);
        if let Some(symbol) = first.text.chars().last().filter(|_| rest.span == after.span) {
            members.push(Mention::new(NameKind::Symbol, symbol, first.span).spelt(as_member));
        }
    }
    members
}
