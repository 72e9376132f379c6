//! Mistakes that arise because every line of ScripTur is a numbered state: comments, labels and
//! empty lines.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    lang::{
        advice::{Advice, deletion_span},
        builder::Builder,
        mistakes::{Mistake, comments::Comment},
        scriptur::grammar::conditions,
        syntax::{Kind, Node, Word},
    },
    program::reachable,
    source::{Source, Span},
};

/// Returns the jump target of every condition that has all four fields.
fn jumps<'s>(tree: &Node<'s>) -> impl Iterator<Item = Word<'s>> {
    conditions(tree).filter_map(|condition| Some(condition.exact_values::<4>()?[3]))
}

/// The numbers of the lines that are jumped to.
fn targets(tree: &Node) -> FxHashSet<usize> {
    jumps(tree).filter_map(|jump| jump.text.parse().ok()).collect()
}

pub fn comments(tree: &Node, source: &Source) -> Vec<Mistake> {
    const NONE: &str = "there are no comments in ScripTur";
    let comments = tree.tokens().filter(|token| token.kind == Kind::ForeignComment);
    let comments: Vec<_> = comments.map(|token| Comment::new(token.word)).collect();
    let removals = comments.iter().map(|comment| deletion_span(source.text(), comment.whole.span));
    let lost_lines: Vec<_> =
        removals.flat_map(|span| source.line(span.start)..source.line(span.end)).collect();
    // Deleting a comment's line renumbers the lines below it. That is right if a jump lands on the
    // comment, since the author then did not count that line. It is harmless if every jump goes to
    // a line above the comment.
    let targets = targets(tree);
    let can_delete = lost_lines.iter().any(|line| targets.contains(line))
        || lost_lines.first().is_none_or(|first| targets.iter().all(|target| target < first));
    let mistake = |comment: &Comment| match can_delete {
        true => comment.deleted(source.text(), &format!("{NONE}; delete it")),
        false => {
            let hint = format!("{NONE}; delete it, and check the jumps: they count every line");
            comment.mistake(Advice::hint(hint)).grouped_as("comment")
        }
    };
    comments.iter().map(mistake).collect()
}

/// One mistake for all the labels in a program, and for the jumps that use them.
pub fn labels(tree: &Node, source: &Source) -> Option<Mistake> {
    let (mut labels, mut numbers) = (Vec::new(), FxHashMap::default());
    for line in tree.all(Kind::Block) {
        let Some(label) = line.first(Kind::Heading) else { continue };
        let start = label.span().start;
        labels.push(Span::new(start, line.parts().nth(1)?.span().start));
        numbers.insert(label.values().next_back()?.text, source.line(start).to_string());
    }
    let hint = "a state is known by the number of its line, from 1, and that is not written";
    let mut advice = Advice::hint(hint).titled("Delete the labels, and jump by line");
    advice.changes.extend(labels.iter().map(|&label| (label, String::new())));
    advice
        .changes
        .extend(jumps(tree).filter_map(|jump| Some((jump.span, numbers.get(jump.text)?.clone()))));
    let mistake = Mistake::new(*labels.first()?, "lines have no labels", advice);
    // No fix is offered if a label is `0`, since a jump to 0 could then mean that label or a halt,
    // or if a label is used twice.
    let is_unclear = numbers.contains_key("0") || numbers.len() < labels.len();
    Some(if is_unclear { mistake.without_fix() } else { mistake })
}

/// Finds empty lines that the author did not count as states, so that some lines are never reached.
pub fn empty_lines(tree: &Node, builder: &Builder) -> Option<Mistake> {
    let text = builder.source.text();
    let (program, (own, _)) = (&builder.program, builder.program.rules_by_state());
    let reached = reachable(&program.rules, &own, vec![program.start]);
    if own.iter().zip(reached).all(|(rules, is_reached)| is_reached || rules.is_empty()) {
        return None;
    }
    let lines = Word::whole(text.trim_end()).lines().zip(1..);
    let empty: Vec<_> = lines.filter(|(line, _)| line.text.trim().is_empty()).collect();
    let targets = targets(tree);
    let &(line, number) =
        empty.iter().find(|(_, number)| *number == 1 || targets.contains(number))?;
    let message = match number {
        1 => "line 1 is empty, so the machine halts at once".into(),
        _ => format!("line {number} is empty, so a jump to it halts"),
    };
    let mut advice =
        Advice::hint("every line is a state, an empty one too, and line 1 is the start");
    let states = text.trim_end().lines().count() - empty.len();
    if targets.iter().all(|&target| target <= states) {
        advice = empty.iter().fold(advice.titled("Delete the empty lines"), |advice, (line, _)| {
            advice.delete(deletion_span(text, line.span))
        });
    }
    Some(Mistake::new(line.span, message, advice).warning())
}
