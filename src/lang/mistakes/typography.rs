//! Characters that a word processor, a web page or a terminal has put into a program.

use super::mistake::Mistake;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        syntax::{Word, is_invisible, plain_twin, typography_hint},
    },
};

/// Those in the lines that have a problem, up to any `comment_mark`. Quotes are left to each
/// language, which may want none at all.
pub fn find(builder: &Builder, comment_mark: Option<&str>) -> Vec<Mistake> {
    let lines = Word::whole(builder.source.text()).lines();
    let lines = lines.filter(|line| !line.text.is_ascii() || line.text.contains('\x1b'));
    let mut mistakes = Vec::new();
    for line in lines.filter(|line| builder.blames(line.span)) {
        let code = comment_mark.map_or(line, |mark| line.before(mark));
        mistakes.extend(odd_characters(code));
    }
    mistakes
}

/// [`find`], for a language in which these characters may be meant as long as the program runs.
pub fn after_errors(builder: &Builder, comment_mark: Option<&str>) -> Vec<Mistake> {
    if builder.has_errors() { find(builder, comment_mark) } else { Vec::new() }
}

/// A mistake for each typographic dash, full-width character or invisible character in `word`.
/// Curly quotes are left to each language, since some languages want no quotes at all.
pub fn odd_characters(word: Word) -> impl Iterator<Item = Mistake> {
    word.text.char_indices().filter_map(move |(at, c)| {
        let length = if c == '\x1b' { colour_code(&word.text[at..]) } else { c.len_utf8() };
        Some(mistake(word.part(at, at + length), &plain(c)?))
    })
}

/// The mistake of writing `odd` where `plain` should stand. If `plain` is empty, nothing should.
pub fn mistake(odd: Word, plain: &str) -> Mistake {
    let hint = typography_hint(odd.text).unwrap_or_default();
    let message = match plain {
        "" => format!("{} does not belong in a program", quote(odd.text)),
        _ => format!("{} is not {}", quote(odd.text), quote(plain)),
    };
    Mistake::new(odd.span, message, Advice::hint(hint).replace(odd.span, plain)).grouped_as(hint)
}

/// What should stand in place of `c`, or `None` if there is nothing odd about it.
fn plain(c: char) -> Option<String> {
    if c == '\x1b' || is_invisible(c) {
        Some(String::new())
    } else {
        plain_twin(c).map(String::from)
    }
}

/// The length of the escape sequence at the start of `text`.
fn colour_code(text: &str) -> usize {
    let rest = text[1..].trim_start_matches(|c| matches!(c, '[' | ';' | '0'..='9'));
    if rest.starts_with('m') { text.len() - rest.len() + 1 } else { 1 }
}
