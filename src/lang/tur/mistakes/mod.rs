//! What newcomers write in place of tur.
//!
//! Nearly any text splits into units, so a mistake tends to surface far from its cause, or not at
//! all. These checks read a program as its author did: a rule to a line, with spaces between fields.

mod fields;
mod lines;
mod meaning;
mod shape;

use chumsky::Parser;
use rustc_hash::FxHashSet;

use self::lines::{is_sound, words};
use super::grammar;
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        builder::Builder,
        mistakes::{Check, Mistake, comments, states, typography},
        syntax::Word,
    },
};

pub const CHECKS: &[Check] = &[
    spaces_as_units,
    comments,
    |builder| typography::after_errors(builder, None),
    shape::quotes,
    shape::punctuation,
    shape::fields,
    fields::symbols_and_directions,
    fields::states,
    meaning::start,
    states::misspelt,
    meaning::habits,
];

fn spaces_as_units(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let is_cause = builder.settings.config.contains('w') && builder.has_errors() && is_sound(text);
    let segments = is_cause.then(|| grammar::program(false).parse(text).into_output()).flatten();
    let mut advice = Advice::hint("turn the option `w` off, or leave the spaces out")
        .titled("Delete the spaces");
    let mut end = 0;
    for unit in segments.iter().flatten().flat_map(|segment| segment.units()) {
        for gap in Word::whole(text)
            .part(end, unit.span.start)
            .lines()
            .filter(|gap| gap.text.contains(' '))
        {
            advice = advice.delete(gap.span);
        }
        end = unit.span.end;
    }
    let first = advice.changes.first().map(|&(span, _)| span);
    first
        .map(|span| Mistake::new(span, "with the option `w`, this space is a unit", advice))
        .into_iter()
        .collect()
}

fn comments(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    if !lines::is_suspect(builder) {
        return Vec::new();
    }
    // A mark that a rule leads to is a state.
    let next_state = |line| match words(line)[..] {
        [_, _, _, _, next]
            if next.text.len() == 1 && !next.text.contains(char::is_alphanumeric) =>
        {
            is_sound(line.text).then_some(next.text)
        }
        _ => None,
    };
    let targets: FxHashSet<_> = Word::whole(text).lines().filter_map(next_state).collect();
    let comments = comments::find(text, None, |found| {
        let before = words(found.before);
        let follows_rules = match before[..] {
            [] => true,
            _ if !found.before.text.ends_with([' ', '\t']) => false,
            [first, _, _] => first.text == "H",
            [_, _, _, last] => last.text == "H",
            [_, _, _, _, _] => true,
            _ => is_sound(found.before.text),
        };
        let is_bare = found.mark == ";" && found.after.trim().is_empty();
        let is_in_string = before.iter().any(|word| {
            word.text == "\"" || (word.text.starts_with('"') && !word.text.ends_with('"'))
        });
        follows_rules && !is_bare && !is_in_string && !targets.contains(&found.mark[..1])
    });
    let mistake = |comment: &comments::Comment| {
        let advice = Advice::hint("tur has no comments, so all after it is read as rules");
        let advice =
            advice.titled("Delete the comment").delete(with_its_space(text, comment.whole.span));
        let message = format!("{} does not start a comment", quote(comment.mark.text));
        Mistake::new(comment.mark.span, message, advice).grouped_as("comment")
    };
    comments.iter().map(mistake).collect()
}
