//! Characters that a word processor, a web page or a terminal has put into a program.

use super::mistake::Mistake;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        syntax::{Word, is_invisible, plain_twin, typography_hint},
    },
};

/// A mistake for each typographic dash, full-width character or invisible character in `word`.
/// Curly quotes are left to each language, since some languages want no quotes at all.
pub fn odd_characters(word: Word) -> impl Iterator<Item = Mistake> {
    word.text.char_indices().filter_map(move |(at, c)| {
        let length = if c == '\x1b' { colour_code(&word.text[at..]) } else { c.len_utf8() };
        Some(mistake(word.part(at, at + length), &plain(c)?))
    })
}

/// Returns the mistake of writing the typographic text `odd` instead of `plain`. If `plain` is
/// empty, the fix deletes `odd`.
pub fn mistake(odd: Word, plain: &str) -> Mistake {
    let hint = typography_hint(odd.text).unwrap_or_default();
    let message = match plain {
        "" => format!("{} does not belong in a program", quote(odd.text)),
        _ => format!("{} is not {}", quote(odd.text), quote(plain)),
    };
    Mistake::new(odd.span, message, Advice::hint(hint).replace(odd.span, plain)).grouped_as(hint)
}

/// Returns the ASCII replacement for a typographic character, which is empty for an invisible one.
/// Returns `None` for an ordinary character.
fn plain(c: char) -> Option<String> {
    if c == '\x1b' || is_invisible(c) {
        Some(String::new())
    } else {
        plain_twin(c).map(String::from)
    }
}

/// The length of the terminal's colour code, such as `ESC[31m`, at the start of `text`.
fn colour_code(text: &str) -> usize {
    let rest = text[1..].trim_start_matches(|c| matches!(c, '[' | ';' | '0'..='9'));
    if rest.starts_with('m') { text.len() - rest.len() + 1 } else { 1 }
}
