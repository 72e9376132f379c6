//! Reads the key of a rule, which lists the symbols that the rule matches. turingmachine.io treats
//! the key as one string, and splits it at commas.

use super::{
    scalars::text,
    yaml::{Node, Value},
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        syntax::single_char,
    },
};

/// Whether `key` is a single digit. JavaScript orders such keys before all others, so on the site
/// any other key that lists the same digit overrides this one.
pub fn is_lone_digit(key: &Node) -> bool {
    matches!(items(key), [only] if matches!(only.text().map(str::as_bytes), Some([b'0'..=b'9'])))
}

fn items(key: &Node) -> &[Node] {
    match &*key.value {
        Value::List(items) => items,
        _ => std::slice::from_ref(key),
    }
}

/// Returns the symbols that a key such as `a`, `[a, b]` or `a,b` lists, and warns of any part that
/// is not one character.
pub fn symbols_read(builder: &mut Builder, key: &Node) -> Vec<char> {
    let items = items(key);
    let mut symbols = Vec::new();
    let mut follows_empty_part = false;
    for item in items {
        let is_written = item.span.start < item.span.end;
        if is_written {
            builder.mark(item.span, Role::Symbol);
        }
        let Some(text) = text(builder, item, "the symbol") else { continue };
        let mut long_parts = Vec::new();
        for part in text.split(',') {
            // When the symbol is a comma, splitting at commas leaves two empty parts in a row.
            symbols.extend((part.is_empty() && follows_empty_part).then_some(','));
            follows_empty_part = part.is_empty() && !follows_empty_part;
            symbols.extend(single_char(part));
            long_parts.extend((part.chars().count() > 1).then_some(part));
        }
        if let Some(unmatchable) =
            long_parts.first().copied().or((is_written && text.is_empty()).then_some(""))
        {
            warn_of_unmatchable(
                builder,
                item,
                unmatchable,
                items.len() > 1 || key.text().is_none(),
            );
        }
    }
    symbols
}

/// Warns that `part` of the key's `item` is not one character, and so never matches a cell.
fn warn_of_unmatchable(builder: &mut Builder, item: &Node, part: &str, is_in_list: bool) {
    let text = item.text().unwrap_or_default();
    let is_bare = builder.source.slice(item.span) == text;
    let listed = |symbols: Vec<String>| {
        let symbols: Vec<_> = symbols.iter().map(|symbol| super::print::scalar(symbol)).collect();
        if is_in_list { symbols.join(", ") } else { format!("[{}]", symbols.join(", ")) }
    };
    let words: Vec<_> = text.split([',', ' ']).filter(|word| !word.is_empty()).collect();
    let mut message = format!("{} is not one character, so no cell matches it", quote(part));
    let advice = match part.chars().collect::<Vec<_>>()[..] {
        [] => {
            message = "this symbol is empty, so no cell matches it".into();
            Advice::hint("a space is written `' '`, with one between the quotes")
                .replace(item.span, "' '")
        }
        _ if words.len() > 1 && words.iter().all(|word| single_char(word).is_some()) => {
            if single_char(part.trim()).is_some() {
                message = format!("the space keeps {} from matching", quote(part.trim()));
            }
            let list = listed(words.iter().map(|&word| word.into()).collect());
            Advice::hint(format!("list the symbols as {}", quote(&list))).replace(item.span, list)
        }
        [first, '-', last]
            if is_bare && text == part && first < last && last.is_ascii_alphanumeric() =>
        {
            let list = listed((first..=last).map(String::from).collect());
            Advice::hint("there are no ranges; list every symbol").replace(item.span, list)
        }
        _ if text.eq_ignore_ascii_case("blank") => {
            let blank = super::print::scalar(&builder.program.symbol_text(builder.program.blank));
            Advice::hint("write the blank's own character").replace(item.span, blank)
        }
        _ => Advice::hint("a rule reads one cell; list several symbols as `[a, b]`"),
    };
    builder.warn(item.span, &message, "");
    builder.advise(|_| Some(advice));
}
