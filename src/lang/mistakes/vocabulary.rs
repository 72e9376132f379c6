//! Recognises the words that other languages and textbooks use for moves, the blank, halting and
//! wildcards.

use crate::diagnostic::{meant, nearest};
pub use crate::lang::syntax::is_quote;

/// Translates any common spelling of a move into the given word for left, stay or right.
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

/// The text inside the quotes, if `word` starts and ends with a quote of any kind.
pub fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix(is_quote)?.strip_suffix(is_quote)
}

/// Returns the one of `keys` that `word` was probably meant as, because `word` is a misspelling or
/// a synonym of it. `synonyms` pairs each synonym with its key.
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
