//! The site's parser, js-yaml 3.6, takes more than YAML allows. This rewrites that as strict YAML:
//!
//! - tabs after the indentation, and between the parts of a line
//! - brackets and quotes that go on without indentation
//! - a comment with no space before it, and a bracket with none after a colon inside brackets
//! - a key on the line of the bracket or quote that ends the value before it
//! - an empty item in a list
//! - a character that is escaped as a surrogate pair

use std::ops::Range;

use crate::lang::syntax::escaped_unit;

/// The most spaces of indentation that the rewriter adds to a line, so that the rewritten text
/// cannot grow quadratically.
const MOST_INDENT: usize = 64;

/// Rewrites `text` as strict YAML. Also returns a map from offsets in the result to offsets in
/// `text`.
pub fn to_strict(text: &str) -> (String, Places) {
    rewrite(text, is_simple_entry)
}

/// Rewrites `text` as strict YAML. Lines that pass `needs_no_change` are copied, which is much
/// faster than scanning them.
fn rewrite(text: &str, needs_no_change: fn(&[u8]) -> bool) -> (String, Places) {
    let mut rewriter =
        Rewriter { strict: String::with_capacity(text.len()), ..Rewriter::default() };
    for line in text.split_inclusive('\n') {
        rewriter.line(line, needs_no_change);
    }
    (rewriter.strict, rewriter.places)
}

/// Maps offsets in the strict YAML back to the original text. It lists each change in order, as its
/// range in the strict text and the range that it replaced.
#[derive(Default)]
pub struct Places(Vec<(Range<usize>, Range<usize>)>);

impl Places {
    pub fn in_original(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|(new, _)| new.start <= offset)].last() {
            None => offset,
            Some((new, old)) if offset < new.end => old.start,
            Some((new, old)) => old.end + (offset - new.end),
        }
    }
}

#[derive(Default)]
struct Rewriter {
    strict: String,
    places: Places,
    /// The current byte offset in the original text.
    at: usize,
    /// The indentation of the last line that began outside brackets and quotes.
    indent: usize,
    brackets: Vec<char>,
    quote: Option<char>,
    is_in_plain_scalar: bool,
    is_in_block_scalar: bool,
    /// Whether no item has come since the last comma or `[`.
    lacks_item: bool,
    /// Whether the current line has had a key outside brackets.
    has_key: bool,
    /// Whether the last token was a closing bracket or a closing quote.
    has_closed: bool,
    /// The offset in the original text of the current line's last colon, or of the line's start if
    /// it has none.
    last_colon: usize,
}

impl Rewriter {
    #[inline(always)]
    fn copy(&mut self, text: &str) {
        self.strict += text;
        self.at += text.len();
    }

    /// Writes `text` in place of the next `length` bytes of the original, and records the change.
    fn replace(&mut self, length: usize, text: &str) {
        if length + text.len() > 0 {
            let start = self.strict.len();
            self.places.0.push((start..start + text.len(), self.at..self.at + length));
            self.strict += text;
            self.at += length;
        }
    }

    fn line(&mut self, line: &str, needs_no_change: fn(&[u8]) -> bool) {
        let indent = line.len() - line.trim_start_matches(' ').len();
        let mut rest = line.trim_start_matches([' ', '\t']);
        self.is_in_block_scalar &= indent > self.indent || line[indent..].starts_with('\n');
        if self.is_in_block_scalar {
            return self.copy(line);
        }
        self.copy(&line[..indent]);
        self.replace(line.len() - rest.len() - indent, "");
        if self.quote.is_some() || !self.brackets.is_empty() {
            let lacking = (self.indent + 1).saturating_sub(indent).min(MOST_INDENT);
            self.replace(0, &" ".repeat(lacking));
        } else if !rest.starts_with(['#', '\n']) {
            (self.indent, self.is_in_plain_scalar, self.has_key) = (indent, false, false);
        }
        if self.quote.is_none() && self.brackets.is_empty() && needs_no_change(rest.as_bytes()) {
            self.has_closed = false;
            return self.copy(rest);
        }
        self.last_colon = self.at + rest.rfind(':').unwrap_or(0);
        while let Some(first) = rest.chars().next() {
            let start = self.at;
            match self.quote {
                Some(quote) => self.in_quotes(quote, first, rest),
                None => self.outside_quotes(first, rest),
            }
            rest = &rest[self.at - start..];
        }
    }

    fn in_quotes(&mut self, quote: char, first: char, rest: &str) {
        let mut length = first.len_utf8();
        match (quote, first, rest[length..].chars().next()) {
            ('"', '\\', Some(escaped)) => {
                if let Some((character, length)) = surrogates(rest) {
                    return self.replace(length, &format!("\\U{:08X}", u32::from(character)));
                }
                length += escaped.len_utf8();
            }
            ('\'', '\'', Some('\'')) => length += 1,
            _ if first == quote => (self.quote, self.has_closed) = (None, true),
            _ => {}
        }
        self.copy(&rest[..length]);
    }

    fn outside_quotes(&mut self, first: char, rest: &str) {
        let is_in_brackets = !self.brackets.is_empty();
        let after = &rest[first.len_utf8()..];
        let is_last_of_word = match after.as_bytes() {
            [] | [b' ' | b'\t' | b'\n', ..] => true,
            [b',' | b'[' | b']' | b'{' | b'}', ..] => is_in_brackets,
            _ => false,
        };
        let was_plain = self.is_in_plain_scalar;
        let mut length = first.len_utf8();
        match first {
            '\t' if !was_plain => return self.replace(1, " "),
            ' ' | '\t' | '\n' => return self.copy(&rest[..1]),
            '#' if !was_plain || self.strict.ends_with([' ', '\t', '\n']) => {
                let is_apart = self.strict.is_empty() || self.strict.ends_with([' ', '\n']);
                self.replace(0, if is_apart { "" } else { " " });
                self.is_in_plain_scalar = false;
                return self.copy(rest);
            }
            _ => self.is_in_plain_scalar = false,
        }
        let follows_value = std::mem::take(&mut self.has_closed) && self.has_key && !is_in_brackets;
        if follows_value && !",:]}".contains(first) && self.at < self.last_colon {
            self.replace(0, &format!("\n{}", " ".repeat(self.indent.min(MOST_INDENT))));
            self.has_key = false;
        }
        match first {
            ',' if self.brackets.last() == Some(&'[') && self.lacks_item => self.replace(0, "''"),
            ',' if is_in_brackets => {}
            '[' | '{' if is_in_brackets || !was_plain => self.brackets.push(first),
            ']' | '}' if is_in_brackets => self.has_closed = self.brackets.pop().is_some(),
            ':' if is_last_of_word
                || (is_in_brackets && self.strict.ends_with(['"', '\'', ']'])) =>
            {
                self.has_key |= !is_in_brackets;
                self.copy(":");
                self.lacks_item = false;
                return self.replace(0, if after.starts_with(['[', '{']) { " " } else { "" });
            }
            _ if was_plain => self.is_in_plain_scalar = true,
            '\'' | '"' => self.quote = Some(first),
            '-' | '?' if is_last_of_word => {}
            '|' | '>' if !is_in_brackets => self.is_in_block_scalar = true,
            '&' | '*' | '!' => {
                length = rest.find(|c| " \t\n,[]{}".contains(c)).unwrap_or(rest.len())
            }
            _ => self.is_in_plain_scalar = true,
        }
        if self.is_in_plain_scalar {
            length += after.bytes().take_while(u8::is_ascii_alphanumeric).count();
        }
        self.lacks_item = matches!(first, ',' | '[');
        self.copy(&rest[..length]);
    }
}

/// Whether a line is of the usual kind, which needs no change and leaves nothing open:
/// `a:`, `'0': R` or `a: {write: b, R: c}`.
fn is_simple_entry(mut rest: &[u8]) -> bool {
    let mut is_in_braces = false;
    loop {
        match rest {
            [b' ', after @ ..] => {
                rest = after;
                continue;
            }
            [b'{', after @ ..] if !is_in_braces => {
                (rest, is_in_braces) = (after, true);
                continue;
            }
            [b'\'', b' '..=b'&' | b'('..=b'~', b'\'', after @ ..] => rest = after,
            [first, ..] if first.is_ascii_alphanumeric() => {
                while let [b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_', after @ ..] = rest {
                    rest = after;
                }
            }
            _ => return false,
        }
        match (rest, is_in_braces) {
            ([b':', b'\n'] | [b'\n'], false) | ([b'}', b'\n'], true) => return true,
            ([b':', b' ', after @ ..], _) | ([b',', b' ', after @ ..], true) => rest = after,
            _ => return false,
        }
    }
}

/// If `text` starts with a `\u` escape of a UTF-16 surrogate, returns the character that the pair
/// encodes and the length of the escapes in bytes. An unpaired surrogate gives U+FFFD.
pub fn surrogates(text: &str) -> Option<(char, usize)> {
    let unit = |at| escaped_unit(text, at);
    let first = unit(0).filter(|unit| (0xd800..0xe000).contains(unit))?;
    Some(match char::decode_utf16([first].into_iter().chain(unit(6))).next()? {
        Ok(character) => (character, 12),
        Err(_) => (char::REPLACEMENT_CHARACTER, 6),
    })
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::{is_simple_entry, rewrite};

    /// A regular expression for lines that `is_simple_entry` accepts, and for some that it narrowly
    /// rejects.
    const ENTRY: &str =
        r"(a|b_1|'[ -~]')(:|: (R|'[ -~]')|: \{((write|'[ -~]'): (a|'[ -~]'), )?R(: b)?\})";
    /// A regular expression for random YAML fragments, which may leave a quote or a bracket open
    /// around an entry.
    const SCRAPS: &str = r#"(a|'a'|: |, |[ \t:,#'"{}\[\]|&-]){0,6}"#;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5000,
            rng_seed: RngSeed::Fixed(1936),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn copying_the_simple_entries_changes_nothing(
            lines in vec((0..4usize, prop_oneof![ENTRY, SCRAPS]), 1..6),
        ) {
            let text: String =
                lines.iter().map(|(indent, line)| " ".repeat(*indent) + line + "\n").collect();
            let [(fast, fast_places), (slow, slow_places)] =
                [rewrite(&text, is_simple_entry), rewrite(&text, |_| false)];
            prop_assert_eq!(fast, slow);
            prop_assert_eq!(fast_places.0, slow_places.0);
        }
    }

    #[test]
    fn the_usual_lines_are_simple_entries() {
        for line in ["a:\n", "'0': R\n", "a: {write: b, R: c}\n"] {
            assert!(is_simple_entry(line.as_bytes()), "{line}");
        }
    }
}
