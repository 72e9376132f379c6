//! A forgiving reading of ScripTur: groups of values, in whatever brackets and with whatever between.

use crate::{
    lang::{mistakes::vocabulary::is_quote, syntax::Word},
    source::Span,
};

/// What was meant as one condition.
#[derive(Default)]
pub struct Group<'s> {
    pub open: Option<Word<'s>>,
    pub values: Vec<Word<'s>>,
    pub close: Option<Word<'s>>,
    pub span: Span,
}

pub struct Line<'s> {
    /// A name or number at its start, and the span of that with its mark.
    pub label: Option<(Word<'s>, Span)>,
    pub groups: Vec<Group<'s>>,
    /// Marks outside every group.
    pub strays: Vec<Word<'s>>,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    Word::whole(text).lines().map(Line::new)
}

pub fn groups(text: &str) -> impl Iterator<Item = Group<'_>> {
    lines(text).flat_map(|line| line.groups)
}

/// The last value of every whole condition.
pub fn jumps(text: &str) -> impl Iterator<Item = Word<'_>> {
    groups(text)
        .filter(|group| group.open.is_some() && group.values.len() == 4)
        .map(|group| group.values[3])
}

impl<'s> Line<'s> {
    fn new(whole: Word<'s>) -> Self {
        let label = label(whole.trim());
        let mut rest =
            label.map_or(whole, |(_, span)| whole.after(span.end - whole.span.start)).trim();
        let mut line = Self { label, groups: Vec::new(), strays: Vec::new() };
        let mut current: Option<Group> = None;
        while !rest.text.is_empty() {
            let token = rest.part(0, token_length(rest.text));
            rest = rest.after(token.text.len()).trim();
            let fresh = Group { span: token.span, ..Group::default() };
            match (token.text, &mut current) {
                ("(" | "[" | "{", Some(Group { open: Some(outer), values, span, .. }))
                    if values.is_empty() =>
                {
                    line.strays.push(std::mem::replace(outer, token));
                    *span = token.span;
                }
                ("(" | "[" | "{", _) => {
                    line.groups.extend(current.replace(Group { open: Some(token), ..fresh }))
                }
                (")" | "]" | "}", Some(group)) => {
                    (group.close, group.span.end) = (Some(token), token.span.end);
                    line.groups.extend(current.take());
                }
                ("," | ";" | "->" | "=>" | ":" | "|", Some(_)) => {}
                (")" | "]" | "}" | "," | ";" | "->" | "=>" | ":" | "|", None) => {
                    line.strays.push(token)
                }
                _ => {
                    let group = current.get_or_insert(fresh);
                    group.values.push(token);
                    group.span.end = token.span.end;
                }
            }
        }
        line.groups.extend(current);
        line
    }
}

/// `go:`, `state 2:`, `1.`, `1)` or a bare number, before a bracket.
fn label(line: Word) -> Option<(Word, Span)> {
    let written = line.part(0, line.text.find('(')?);
    let unmarked =
        written.part(0, written.text.trim_end().trim_end_matches([':', '.', ')', '=']).len());
    let name = unmarked.words().last()?;
    let is_name =
        unmarked.words().count() <= 2 && name.text.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then_some((name, written.span))
}

fn token_length(text: &str) -> usize {
    const LONGEST_QUOTED: usize = 40;
    let is_mark = |c: char| "()[]{},;:|".contains(c);
    let is_arrow = |text: &str| text.starts_with("->") || text.starts_with("=>");
    let later = || text.char_indices().skip(1);
    if text.starts_with(is_mark) {
        return 1;
    } else if is_arrow(text) {
        return 2;
    }
    // Of three quotes in a row, the last closes.
    let closes =
        |&(at, c): &(usize, char)| is_quote(c) && !text[at + c.len_utf8()..].starts_with(is_quote);
    let quoted =
        text.starts_with(is_quote).then(|| later().take(LONGEST_QUOTED).find(closes)).flatten();
    let bare = || later().find(|&(at, c)| c.is_whitespace() || is_mark(c) || is_arrow(&text[at..]));
    quoted.map_or_else(|| bare().map_or(text.len(), |(at, _)| at), |(at, c)| at + c.len_utf8())
}
