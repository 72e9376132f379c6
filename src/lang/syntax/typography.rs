//! Recognises the characters that other programs put in place of plain ASCII.

use super::word::single_char;

pub fn is_curly_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '“' | '”' | '„')
}

pub fn is_long_dash(c: char) -> bool {
    matches!(c, '–' | '—' | '−')
}

/// Whether `c` is a soft hyphen, a zero-width character, or a mark of text direction or byte order.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A hint for a `text` in which a word processor, a web page or a terminal has left odd characters.
pub fn typography_hint(text: &str) -> Option<&'static str> {
    text.chars().find_map(|c| match c {
        _ if is_curly_quote(c) => {
            Some("these are curly quotes, as word processors type them; use straight ones: ' or \"")
        }
        _ if is_long_dash(c) => {
            Some("this is a typographic dash, as word processors type it; use a plain `-`")
        }
        '！'..='～' => Some("this is full-width punctuation; use the ASCII character"),
        '\x1b' => Some("these are a terminal's colour codes; copy the text without them"),
        _ if is_invisible(c) => {
            Some("there is an invisible character here, as web pages have them; retype this word")
        }
        _ => None,
    })
}

/// A hint for a `text` that looks like one UTF-8 character read in another encoding, such as `Ã©`.
pub fn encoding_hint(text: &str) -> Option<&'static str> {
    let is_mangled = !text.contains(|c: char| c.is_ascii())
        && text.starts_with(|c| c <= 'ÿ')
        && single_char(text).is_none();
    is_mangled
        .then_some("if this was one character, the file's encoding has split it; save it as UTF-8")
}

/// Whether `c` is a straight or curly quote, single or double, or a backtick.
pub fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`') || is_curly_quote(c)
}

/// The ASCII character for which a typographic dash or a full-width character stands.
pub fn plain_twin(c: char) -> Option<char> {
    match c {
        _ if is_long_dash(c) => Some('-'),
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')),
        _ => None,
    }
}
