//! The site's exported files, which hold the program as one YAML string.

use saphyr_parser::ScalarStyle;

use super::{
    dialect::surrogates,
    yaml::{self, Node, Value},
};
use crate::{lang::syntax::SyntaxError, source::Source};

/// The key of the program as it was last loaded on the site, which is the version that the site
/// runs.
pub const LOADED: &str = "source code";
/// The key of the text in the site's editor, which an export has if that text was edited after
/// loading.
pub const LATEST: &str = "editor contents";

/// The string that holds the program, if `root` is an export.
pub fn program(root: &Node) -> Option<&Node> {
    [LOADED, LATEST].into_iter().find_map(|key| filled(root, key))
}

/// Returns the export's editor text, if that differs from the program that was loaded.
pub fn later_edits(root: &Node) -> Option<&Node> {
    let loaded = filled(root, LOADED)?.text()?;
    filled(root, LATEST).filter(|node| node.text().is_some_and(|text| text.trim() != loaded.trim()))
}

fn filled<'n>(root: &'n Node, key: &str) -> Option<&'n Node> {
    root.get(key)
        .filter(|node| !node.is_null() && node.text().is_some_and(|text| !text.trim().is_empty()))
}

/// Whether the string is a literal block (`|`), which has no escapes or folded lines. Only then can
/// a fix to the program be applied directly to the file.
pub fn is_verbatim(node: &Node) -> bool {
    matches!(*node.value, Value::Text(_, ScalarStyle::Literal))
}

/// Parses the program inside the YAML string `node`. The spans of the result refer to the whole
/// file.
pub fn unwrap(source: &Source, node: &Node) -> Result<Node, SyntaxError> {
    let Value::Text(text, style) = &*node.value else { return Ok(node.clone()) };
    let inner = Source::new(text);
    let pieces = visible_pieces(source.slice(node.span), *style);
    // Quoting and folding change only white space and escapes. So the nth visible character of the
    // program is the nth visible piece of the raw string.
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

/// Returns the byte range in `raw` of each character of the YAML string that is not white space. An
/// escape sequence is one range.
fn visible_pieces(raw: &str, style: ScalarStyle) -> Vec<(usize, usize)> {
    let is_quoted = matches!(style, ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted);
    let is_block = matches!(style, ScalarStyle::Literal | ScalarStyle::Folded);
    let header = raw.lines().next().filter(|line| is_block && line.starts_with(['|', '>']));
    let opening = header.map_or(is_quoted.into(), |line| line.chars().count());
    let mut characters = raw.char_indices().skip(opening);
    let mut pieces = Vec::new();
    while let Some((start, c)) = characters.next() {
        let (more, is_space) = match (style, c, raw[start + c.len_utf8()..].chars().next()) {
            (ScalarStyle::SingleQuoted, '\'', _) => (1, false),
            (ScalarStyle::DoubleQuoted, '\\', Some('x')) => (3, raw[start..].starts_with("\\xA0")),
            (ScalarStyle::DoubleQuoted, '\\', Some('u')) => {
                (surrogates(&raw[start..]).map_or(6, |(_, length)| length) - 1, false)
            }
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
