//! Mistakes in a condition's brackets and commas, and in how many numbers it has.

use super::outline::{self, Group};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        builder::Builder,
        mistakes::Mistake,
        syntax::Word,
    },
    source::{Source, Span},
};

const SHAPE: &str = "a condition is in, out, move and line, as in `(48, 49, 1, 2)`";

pub fn find(builder: &Builder) -> Vec<Mistake> {
    let text = if builder.has_errors() { builder.source.text() } else { "" };
    let (mut groups, mut mistakes) = (Vec::new(), Vec::new());
    for line in outline::lines(text) {
        groups.extend(line.groups);
        mistakes.extend(line.strays.iter().map(|&mark| stray(text, mark)));
    }
    let mut rest = &groups[..];
    while let [group, later @ ..] = rest {
        rest = later;
        match later.first() {
            Some(next)
                if group.close.is_none()
                    && next.open.is_none()
                    && next.close.is_some()
                    && group.values.len() + next.values.len() == 4 =>
            {
                let span = group.span.to(next.span);
                let advice =
                    Advice::hint("each line is a state, so a condition must stay on one line");
                mistakes.push(
                    Mistake::new(span, "this condition is spread over two lines", advice).guessed(),
                );
                rest = &later[1..];
            }
            _ => mistakes.extend(check(builder.source, group)),
        }
    }
    mistakes
}

fn stray(text: &str, mark: Word) -> Mistake {
    let (message, hint) = if "()[]{}".contains(mark.text) {
        (
            "is a bracket too many",
            "each condition has one `(` and one `)`, and a line has none of its own",
        )
    } else {
        (
            "does not belong outside a condition",
            "nothing but spaces stands between conditions, or after them",
        )
    };
    let span = if text[mark.span.end..].starts_with('(') {
        mark.span
    } else {
        with_its_space(text, mark.span)
    };
    Mistake::new(
        mark.span,
        format!("{} {message}", quote(mark.text)),
        Advice::hint(hint).delete(span),
    )
    .grouped_as(hint)
}

fn check(source: &Source, group: &Group) -> Option<Mistake> {
    let is_bare = group.open.is_none() && group.close.is_none();
    let has_digit =
        group.values.iter().any(|value| value.text.starts_with(|c: char| c.is_ascii_digit()));
    let (message, hint) = match group.values.len() {
        count if is_bare && (!has_digit || count < 3) => (
            "this is not a condition".into(),
            "there are no comments or headings, only conditions such as `(48, 49, 1, 2)`",
        ),
        count if count == 4 || (is_bare && count % 4 == 0) => return marks(source, group),
        0 => ("this condition is empty".into(), SHAPE),
        1 => ("this condition has 1 number, not four".into(), SHAPE),
        5 => (
            "this condition has 5 numbers, not four".into(),
            "its state is the line that it stands on, so write only in, out, move and line",
        ),
        count => (format!("this condition has {count} numbers, not four"), SHAPE),
    };
    Some(
        Mistake::new(group.span, message, Advice::hint(hint).replace(group.span, "(0,0,0,0)"))
            .guessed(),
    )
}

/// For a group that has the right number of values.
fn marks(source: &Source, group: &Group) -> Option<Mistake> {
    let mended = |span: Span, message: &str, title: &str| {
        let values: Vec<_> = group.values.iter().map(|value| value.text).collect();
        let conditions: Vec<_> =
            values.chunks(4).map(|values| format!("({})", values.join(", "))).collect();
        Some(Mistake::new(
            span,
            message,
            Advice::hint(SHAPE).titled(title).replace(group.span, conditions.join(" ")),
        ))
    };
    let Span { start, end } = group.span;
    let (open, close) = match (group.open, group.close) {
        (None, None) => {
            return mended(group.span, "this condition has no brackets", "Put it in brackets")
                .map(Mistake::grouped);
        }
        (None, _) => {
            return mended(Span::new(start, start), "this condition lacks its `(`", "Insert `(`");
        }
        (_, None) => {
            return mended(Span::new(end, end), "this condition lacks its `)`", "Insert `)`");
        }
        (Some(open), Some(close)) => (open, close),
    };
    if let Some(odd) = [open, close].iter().find(|bracket| !matches!(bracket.text, "(" | ")")) {
        return mended(odd.span, "a condition stands in round brackets", "Use round brackets")
            .map(Mistake::grouped);
    }
    let edges: Vec<_> =
        [open].iter().chain(&group.values).chain([&close]).map(|word| word.span).collect();
    let gaps = edges.windows(2).map(|pair| Span::new(pair[0].end, pair[1].start));
    let (gap, wanted) = gaps
        .zip(["", ",", ",", ",", ""])
        .find(|&(gap, wanted)| source.slice(gap).trim() != wanted)?;
    let (message, title) = match (source.slice(gap).trim(), wanted) {
        ("", _) => ("a comma is missing here".into(), "Put commas between the numbers"),
        (odd, "") => (format!("{} does not belong here", quote(odd)), "Delete it"),
        (odd, _) => (
            format!("{} stands where one comma should", quote(odd)),
            "Put commas between the numbers",
        ),
    };
    mended(gap, &message, title).map(Mistake::grouped)
}
