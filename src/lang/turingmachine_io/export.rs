//! The site's exported files, which hold the program as one YAML string.

use saphyr_parser::ScalarStyle;

use super::yaml::{self, Flaw, Node, Value};
use crate::source::Source;

/// The program inside `root`, with its places in the file; or `root` if that is no export.
pub fn unwrap(source: &Source, root: Node) -> Result<Node, Flaw> {
    let Some(node) = root.get("source code") else { return Ok(root) };
    let Value::Text(text, style) = &*node.value else { return Ok(root) };
    let inner = Source::new(text);
    let pieces = visible_pieces(source.slice(node.span), *style);
    // Quoting and folding change only the white space and the spelling, so the rest lines up.
    let mut pieces =
        pieces.iter().map(|&(start, end)| (node.span.start + start, node.span.start + end));
    let mut places = Vec::with_capacity(inner.text().len() + 1);
    let mut last_end = node.span.start;
    for c in inner.text().chars() {
        let piece = if c.is_whitespace() { None } else { pieces.next() };
        let (start, end) = piece.unwrap_or((last_end, last_end));
        places.extend(std::iter::repeat_n(start as u32, c.len_utf8()));
        last_end = end;
    }
    yaml::parse(inner.text(), &|offset| {
        places.get(offset).map_or(last_end, |&place| place as usize)
    })
}

/// Where each character of the string that is not white space is spelt in `raw`.
fn visible_pieces(raw: &str, style: ScalarStyle) -> Vec<(usize, usize)> {
    let is_quoted = matches!(style, ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted);
    let mut characters = raw.char_indices().skip(is_quoted.into());
    let mut pieces = Vec::new();
    while let Some((start, c)) = characters.next() {
        let (more, is_space) = match (style, c, raw[start + c.len_utf8()..].chars().next()) {
            (ScalarStyle::SingleQuoted, '\'', _) => (1, false),
            (ScalarStyle::DoubleQuoted, '\\', Some('x')) => (3, raw[start..].starts_with("\\xA0")),
            (ScalarStyle::DoubleQuoted, '\\', Some('u')) => (5, false),
            (ScalarStyle::DoubleQuoted, '\\', Some('U')) => (9, false),
            (ScalarStyle::DoubleQuoted, '\\', Some(next)) => {
                (1, next.is_whitespace() || "nrtvf_NLP".contains(next))
            }
            _ => (0, c.is_whitespace()),
        };
        let (at, last) = characters.by_ref().take(more).last().unwrap_or((start, c));
        if !is_space {
            pieces.push((start, at + last.len_utf8()));
        }
    }
    pieces
}
