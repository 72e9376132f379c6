//! How other languages and textbooks spell what all machines have.

use crate::{
    diagnostic::{meant, nearest},
    lang::syntax::is_curly_quote,
};

/// Of a language's own words for left, stay and right, the one that `word` stands for.
pub fn meant_move<'w>(word: &str, [left, stay, right]: [&'w str; 3]) -> Option<&'w str> {
    let word = unquoted(word).unwrap_or(word).to_lowercase();
    match meant(&word, &["left", "right", "stay"]).unwrap_or(&word) {
        "l" | "left" | "<" | "<-" | "<<" | "←" | "-1" => Some(left),
        "r" | "right" | ">" | "->" | ">>" | "→" | "+1" | "1" => Some(right),
        "s" | "stay" | "n" | "none" | "x" | "-" | "*" | "_" | "0" | "still" => Some(stay),
        _ => None,
    }
}

pub fn means_blank(word: &str) -> bool {
    matches!(
        &*unquoted(word).unwrap_or(word).to_lowercase(),
        "" | "_" | "blank" | "empty" | "null" | "nil" | "none" | "\\0" | "□" | "⊔" | "␣" | "☐"
    )
}

pub fn means_halt(word: &str) -> bool {
    matches!(&*word.to_lowercase(), "h" | "halt" | "stop" | "end" | "exit" | "qhalt")
}

pub fn means_any(word: &str) -> bool {
    matches!(&*word.to_lowercase(), "*" | "any" | "else" | "default" | "other" | "otherwise")
}

/// Straight or curly, single or double.
pub fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`') || is_curly_quote(c)
}

/// What stands between two quotes.
pub fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix(is_quote)?.strip_suffix(is_quote)
}

/// The key that `word` stands for: a misspelt one, or one of `synonyms`, each with its key.
pub fn meant_key<'k>(
    word: &str,
    keys: &[&'k str],
    synonyms: &[(&str, &'k str)],
) -> Option<&'k str> {
    let synonym = synonyms.iter().find(|(other, _)| other.eq_ignore_ascii_case(word));
    synonym.map(|&(_, key)| key).or_else(|| match nearest(word, keys)[..] {
        [only] if word.len() > 2 || only.eq_ignore_ascii_case(word) => Some(only),
        _ => None,
    })
}
