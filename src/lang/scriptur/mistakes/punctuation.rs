//! Mistakes in a condition's brackets and commas, and in how many numbers it has.

use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, deletion_span},
        mistakes::{Findings, Mistake},
        scriptur::grammar::conditions,
        syntax::{Kind, Node, Word},
    },
    source::Span,
};

const SHAPE: &str = "a condition is in, out, move and line, as in `(48, 49, 1, 2)`";

pub fn check(tree: &Node, findings: &mut Findings) {
    let all: Vec<_> = conditions(tree).collect();
    for pair in all.windows(2) {
        if let ((_, None), (None, Some(_))) = (brackets(pair[0]), brackets(pair[1]))
            && pair[0].values().count() + pair[1].values().count() == 4
        {
            let advice = Advice::hint("each line is a state, so a condition must stay on one line");
            let span = pair[0].span().to(pair[1].span());
            findings.add(Mistake::new(span, "this condition is spread over two lines", advice));
        }
    }
    let faulty = all.into_iter().filter(|condition| !condition.is_sound());
    findings.extend(faulty.filter_map(|condition| {
        wrong_count(condition).or_else(|| wrong_marks(tree.text(), condition))
    }));
    let marks = tree.all(Kind::Block).flat_map(|line| line.all(Kind::StrayPunctuation));
    findings.extend(marks.map(|mark| stray(tree.text(), mark.word)));
}

/// A condition's opening and closing bracket, of whatever shape. Either may be missing.
fn brackets<'s>(condition: &Node<'s>) -> (Option<Word<'s>>, Option<Word<'s>>) {
    let bracket = |node: Option<&Node<'s>>| {
        node.filter(|node| node.kind != Kind::Missing).map(|node| node.word)
    };
    (bracket(condition.children.first()), bracket(condition.children.last()))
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
        deletion_span(text, mark.span)
    };
    Mistake::new(
        mark.span,
        format!("{} {message}", quote(mark.text)),
        Advice::hint(hint).delete(span),
    )
    .grouped_as(hint)
}

fn wrong_count(condition: &Node) -> Option<Mistake> {
    let is_bare = matches!(brackets(condition), (None, None));
    let has_digit =
        condition.values().any(|value| value.text.starts_with(|c: char| c.is_ascii_digit()));
    let (message, hint) = match condition.values().count() {
        count if is_bare && (!has_digit || count < 3) => (
            "this is not a condition".into(),
            "there are no comments or headings, only conditions such as `(48, 49, 1, 2)`",
        ),
        count if count == 4 || (is_bare && count % 4 == 0) => return None,
        0 => ("this condition is empty".into(), SHAPE),
        1 => ("this condition has 1 number, not four".into(), SHAPE),
        5 => (
            "this condition has 5 numbers, not four".into(),
            "its state is the line that it stands on, so write only in, out, move and line",
        ),
        count => (format!("this condition has {count} numbers, not four"), SHAPE),
    };
    Some(Mistake::new(condition.span(), message, Advice::hint(hint)))
}

/// The first mistake in the punctuation of a condition that has the right number of fields. Its
/// fix puts all of that punctuation right.
fn wrong_marks(text: &str, condition: &Node) -> Option<Mistake> {
    let Span { start, end } = condition.span();
    let starts = [start].into_iter().chain(condition.values().map(|value| value.span.end));
    let ends = condition.values().map(|value| value.span.start).chain([end]);
    let gaps: Vec<_> = starts.zip(ends).map(|(start, end)| Span::new(start, end)).collect();
    let wanted = |index: usize| match index {
        0 => "(",
        _ if index + 1 == gaps.len() => ")",
        _ if index.is_multiple_of(4) => ") (",
        _ => ", ",
    };
    let mistake = |span: Span, message: &str, title: &str| {
        let mut advice = Advice::hint(SHAPE).titled(title);
        advice
            .changes
            .extend(gaps.iter().enumerate().map(|(index, &gap)| (gap, wanted(index).into())));
        Mistake::new(span, message, advice)
    };
    let is_comma_wanted = |index| wanted(index) == ", ";
    Some(match brackets(condition) {
        (None, None) => {
            mistake(condition.span(), "this condition has no brackets", "Put it in brackets")
                .grouped()
        }
        (None, _) => mistake(Span::new(start, start), "this condition lacks its `(`", "Insert `(`"),
        (_, None) => mistake(Span::new(end, end), "this condition lacks its `)`", "Insert `)`"),
        (Some(open), Some(close)) if (open.text, close.text) != ("(", ")") => {
            let odd = if open.text == "(" { close } else { open };
            mistake(odd.span, "a condition stands in round brackets", "Use round brackets")
                .grouped()
        }
        (Some(open), Some(close)) => {
            let inside =
                |gap: &Span| Span::new(gap.start.max(open.span.end), gap.end.min(close.span.start));
            let written = |gap: Span| text[gap.start..gap.end].trim();
            let is_wrong = |&(index, gap): &(usize, Span)| {
                written(gap) != if is_comma_wanted(index) { "," } else { "" }
            };
            let (index, gap) = gaps.iter().map(inside).enumerate().find(is_wrong)?;
            const COMMAS: &str = "Put commas between the numbers";
            match (written(gap), is_comma_wanted(index)) {
                ("", _) => mistake(gap, "a comma is missing here", COMMAS),
                (odd, false) => {
                    mistake(gap, &format!("{} does not belong here", quote(odd)), "Delete it")
                }
                (odd, true) => {
                    mistake(gap, &format!("{} stands where one comma should", quote(odd)), COMMAS)
                }
            }
            .grouped()
        }
    })
}
