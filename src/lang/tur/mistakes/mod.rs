//! The mistakes that newcomers make in tur.
//!
//! Nearly any text splits into units, so a mistake tends to show far from its cause, or not at all.
//! Most of these checks read a program as its author did: a rule to a line, with spaces between
//! fields.

mod fields;
mod lines;
mod meaning;
mod shape;

use rustc_hash::FxHashSet;

use self::lines::Line;
use super::grammar;
use crate::lang::{
    advice::Advice,
    builder::Builder,
    mistakes::{
        Findings, Mistake,
        comments::{self, Comment},
        states, typography,
    },
    syntax::{Kind, Node, Word, parsers::parse},
};

pub fn check(tree: &Node, builder: &Builder, findings: &mut Findings) {
    let mut rules = Vec::new();
    if builder.settings.config.contains('w') {
        findings.extend(spaces_as_units(builder));
    } else if is_suspect(builder) && !has_string_over_lines(tree, builder) {
        rules = check_lines(builder, findings);
    }
    if findings.is_empty() && !builder.has_errors() {
        findings.extend(meaning::missing_start(tree, builder));
        if findings.is_empty() {
            findings.extend(states::misspelt(builder));
        }
        let whole = tree.all(Kind::Rule).filter(|rule| rule.is_sound());
        rules = whole.map(|rule| rule.values().collect()).collect();
    }
    findings.extend(meaning::false_friends(&rules));
}

/// Whether the program's lines should be checked for mistakes. A program without diagnostics is
/// trusted, however it is laid out, unless it has a state `L` or `R` without rules, which was
/// surely meant as a move.
fn is_suspect(builder: &Builder) -> bool {
    let is_dead_end = |state| builder.program.rules.iter().all(|rule| rule.state != Some(state));
    builder.diagnostics().next().is_some()
        || ["L", "R"].iter().filter_map(|name| builder.find_state(name)).any(is_dead_end)
}

/// Whether a program without errors has a string that goes on in the next line. Its lines then
/// cannot be read one by one.
fn has_string_over_lines(tree: &Node, builder: &Builder) -> bool {
    let spans_lines = |unit: &Node| unit.text().starts_with('"') && unit.text().contains('\n');
    !builder.has_errors() && tree.tokens().any(spans_lines)
}

/// Checks the program line by line for mistakes. Returns the fields of each rule as the author
/// meant them.
fn check_lines<'s>(builder: &Builder<'s>, findings: &mut Findings) -> Vec<Vec<Word<'s>>> {
    let text = builder.source.text();
    let mut lines = lines::all(text, &[]);
    let comments = comments(text, &lines);
    if !comments.is_empty() {
        let hint = "tur has no comments, so all after it is read as rules";
        findings.extend(comments.iter().map(|comment| comment.deleted(text, hint)));
        lines = lines::all(text, &comments);
    }
    for line in lines
        .iter()
        .filter(|line| builder.has_errors() && builder.has_diagnostic_in(line.code.span))
    {
        findings.extend_covering(line.code.span, typography::odd_characters(line.code));
    }
    findings.extend(shape::quotes(builder, &lines));
    findings.extend(lines.iter_mut().filter_map(shape::punctuation));
    findings.extend(shape::fields(&lines));
    let rules = lines::rules(&lines);
    findings.extend(fields::symbols_and_directions(&rules));
    findings.extend(fields::states(&lines, &rules));
    rules
}

/// Finds a program that has errors only because the option `w` makes its spaces count as symbols.
fn spaces_as_units(builder: &Builder) -> Option<Mistake> {
    let text = Word::whole(builder.source.text());
    let tree = builder
        .has_errors()
        .then(|| parse(&grammar::program(false), text.text))
        .filter(grammar::is_whole)?;
    let mut advice = Advice::hint("turn the option `w` off, or leave the spaces out")
        .titled("Delete the spaces");
    let mut end = 0;
    for unit in tree.tokens().map(Node::span) {
        let gaps = text.part(end, unit.start).lines().filter(|gap| gap.text.contains(' '));
        advice.changes.extend(gaps.map(|gap| (gap.span, String::new())));
        end = unit.end;
    }
    let first = advice.changes.first()?.0;
    Some(Mistake::new(first, "with the option `w`, this space is a unit", advice))
}

/// Finds other languages' comments, at the start of a line or after its rules.
fn comments<'s>(text: &'s str, lines: &[Line]) -> Vec<Comment<'s>> {
    // A mark such as `#` is a state's name if some rule leads to it.
    let whole_rules = lines.iter().filter(|line| line.is_whole && line.words.len() == 5);
    let next_states: FxHashSet<_> = whole_rules.map(|line| line.words[4].text).collect();
    let start = |line: &Line| {
        let marks =
            line.words.iter().enumerate().filter_map(|(index, word)| {
                Some((index, word.span, comments::mark_at(word.text)?))
            });
        marks.take(comments::MOST_MARKS_TRIED).find_map(|(index, span, mark)| {
            let follows_rules = match line.words[..index] {
                [] | [_, _, _, _, _] => true,
                [halt, _, _] | [_, _, _, halt] => halt.text == "H",
                _ => grammar::is_whole(&parse(
                    &grammar::program(false),
                    &text[line.code.span.start..span.start],
                )),
            };
            let ends_line = mark == ";" && span.start + 1 == line.code.span.end;
            let is_unclosed =
                |word: &Word| word.text.starts_with('"') && grammar::lacking(word.text).is_some();
            let is_in_string = line.words[..index].iter().any(is_unclosed);
            (follows_rules && !ends_line && !is_in_string && !next_states.contains(&mark[..1]))
                .then_some(span.start)
        })
    };
    comments::starting_at(text, lines.iter().filter_map(start))
}
