//! Mistakes that come of every line being a state: comments, labels and empty lines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline;
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        builder::Builder,
        mistakes::{Mistake, comments, vocabulary::is_quote},
        syntax::Word,
    },
    program::reachable,
};

fn targets(text: &str) -> FxHashSet<usize> {
    outline::jumps(text).filter_map(|jump| jump.text.parse().ok()).collect()
}

pub fn comments(builder: &Builder) -> Vec<Mistake> {
    let source = builder.source;
    let text = if builder.has_errors() { source.text() } else { "" };
    let comments = comments::find(text, None, |found| {
        let is_outside = found.before.text.rfind('(') <= found.before.text.rfind(')');
        let is_separator =
            found.mark == ";" && !found.after.trim_start().starts_with(char::is_alphabetic);
        is_outside && !is_separator && !found.before.text.ends_with(is_quote)
    });
    let removals: Vec<_> =
        comments.iter().map(|comment| with_its_space(text, comment.whole.span)).collect();
    let gone: Vec<_> =
        removals.iter().flat_map(|span| source.line(span.start)..source.line(span.end)).collect();
    // Whether the jumps counted the comments' lines shows only if one lands there, or none goes past them.
    let targets = targets(text);
    let is_clear = gone.iter().any(|line| targets.contains(line))
        || gone.first().is_none_or(|first| targets.iter().all(|target| target < first));
    let mistake = |(comment, span): (&comments::Comment, _)| {
        let hint = if is_clear {
            "delete it"
        } else {
            "delete it, and check the jumps: they count every line"
        };
        let advice = Advice::hint(format!("there are no comments in ScripTur; {hint}"))
            .titled("Delete the comment");
        let message = format!("{} does not start a comment", quote(comment.mark.text));
        // In place of a guess, a state that leaves the lines their numbers.
        let lines = source.slice(span).matches('\n').count();
        let advice = if is_clear {
            advice.delete(span)
        } else {
            advice.replace(span, "(0,0,0,0)\n".repeat(lines))
        };
        let mistake = Mistake::new(comment.mark.span, message, advice).grouped_as("comment");
        if is_clear { mistake } else { mistake.guessed() }
    };
    comments.iter().zip(removals).map(mistake).collect()
}

pub fn labels(builder: &Builder) -> Vec<Mistake> {
    let text = if builder.has_errors() { builder.source.text() } else { "" };
    let labels: Vec<_> = outline::lines(text)
        .zip(1usize..)
        .filter_map(|(line, number)| Some((line.label?, number)))
        .collect();
    let Some(&((_, first), _)) = labels.first() else { return Vec::new() };
    let numbers: FxHashMap<_, _> =
        labels.iter().map(|((name, _), number)| (name.text, number.to_string())).collect();
    let mut advice =
        Advice::hint("a state is known by the number of its line, from 1, and that is not written");
    advice = labels
        .iter()
        .fold(advice.titled("Delete the labels, and jump by line"), |advice, ((_, span), _)| {
            advice.delete(*span)
        });
    for jump in outline::jumps(text) {
        if let Some(number) = numbers.get(jump.text).filter(|number| *number != jump.text) {
            advice = advice.replace(jump.span, number);
        }
    }
    let mistake = Mistake::new(first, "lines have no labels", advice);
    // A jump to 0 may be to that label, or a halt.
    vec![if numbers.contains_key("0") || numbers.len() < labels.len() {
        mistake.guessed()
    } else {
        mistake
    }]
}

/// Empty lines that the jumps did not count.
pub fn empty_lines(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let (program, (own, _)) = (&builder.program, builder.program.rules_by_state());
    let reached = reachable(&program.rules, &own, vec![program.start]);
    if builder.has_errors()
        || own.iter().zip(reached).all(|(rules, is_reached)| is_reached || rules.is_empty())
    {
        return Vec::new();
    }
    let lines = Word::whole(text.trim_end()).lines().zip(1..);
    let empty: Vec<_> = lines.filter(|(line, _)| line.text.trim().is_empty()).collect();
    let targets = targets(text);
    let Some(&(line, number)) =
        empty.iter().find(|(_, number)| *number == 1 || targets.contains(number))
    else {
        return Vec::new();
    };
    let message = match number {
        1 => "line 1 is empty, so the machine halts at once".into(),
        _ => format!("line {number} is empty, so a jump to it halts"),
    };
    let mut advice =
        Advice::hint("every line is a state, an empty one too, and line 1 is the start");
    let states = text.trim_end().lines().count() - empty.len();
    if targets.iter().all(|&target| target <= states) {
        advice = empty.iter().fold(advice.titled("Delete the empty lines"), |advice, (line, _)| {
            advice.delete(with_its_space(text, line.span))
        });
    }
    vec![Mistake::new(line.span, message, advice).warning()]
}
