//! Well-formed programs that do something other than what they seem to do.

use rustc_hash::FxHashSet;

use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::Mistake,
        syntax::{Kind, Node, Word},
    },
    limits,
};

/// Finds a program that has rules, but never mentions state `0`.
pub fn missing_start(tree: &Node, builder: &Builder) -> Option<Mistake> {
    let states = || tree.tokens().filter(|token| token.kind == Kind::State);
    let lacks_start =
        !builder.program.rules.is_empty() && states().all(|state| state.text() != "0");
    let first = states().next().filter(|_| lacks_start)?;
    let mentions = states().filter(|state| state.text() == first.text());
    let advice = Advice::hint("every run starts in state `0`")
        .titled(format!("Rename {} to `0`", quote(first.text())))
        .replace_all(mentions.map(Node::span), "0");
    Some(
        Mistake::new(first.span(), "state `0` has no rules, so the machine halts at once", advice)
            .warning(),
    )
}

/// Finds `_`, `*` and `S` used as in morphett and most textbooks: for the blank, for any symbol,
/// and to stay. In tur they mean other things. Each of `rules` is the four or five fields of a
/// rule.
pub fn false_friends(rules: &[Vec<Word>]) -> Vec<Mistake> {
    let rules: Vec<_> = rules.iter().map(Vec::as_slice).collect();
    [underscores(&rules), stars(&rules), stays(&rules)].into_iter().flatten().collect()
}

fn is_blank(unit: &Word) -> bool {
    matches!(unit.text, "'_" | "' " | "\" \"" | " ")
}

fn states_that_read<'s>(rules: &[&[Word<'s>]], test: impl Fn(&Word) -> bool) -> FxHashSet<&'s str> {
    rules.iter().filter(|rule| test(&rule[1])).map(|rule| rule[0].text).collect()
}

fn underscores(rules: &[&[Word]]) -> Vec<Mistake> {
    let knows_blank = rules.iter().any(|rule| rule[1..3].iter().any(is_blank));
    let is_written_on_purpose =
        knows_blank && rules.iter().any(|rule| rule[1].text != "_" && rule[2].text == "_");
    let covered = states_that_read(rules, is_blank);
    let is_mistake = |rule: &[Word]| rule[1].text == "_" && !covered.contains(rule[0].text);
    if is_written_on_purpose || !rules.iter().any(|rule| is_mistake(rule)) {
        return Vec::new();
    }
    let mistake = |unit: &Word| {
        let advice =
            Advice::hint("the blank is `'_`; for an underscore on the tape, write `\"_\"`");
        Mistake::new(
            unit.span,
            "`_` is an underscore, not the blank",
            advice.replace(unit.span, "'_"),
        )
        .remark()
        .grouped()
    };
    let rules = rules.iter().filter(|rule| is_mistake(rule) || rule[1].text != "_");
    rules.flat_map(|rule| &rule[1..3]).filter(|unit| unit.text == "_").map(mistake).collect()
}

/// Finds a state that passes over `*`, and has no rule for any other symbol but the blank.
fn stars(rules: &[&[Word]]) -> Vec<Mistake> {
    let reads_more = states_that_read(rules, |read| read.text != "*" && !is_blank(read));
    let is_written_on_purpose = rules.iter().any(|rule| rule[1].text != "*" && rule[2].text == "*");
    let is_mistake = |rule: &[Word]| match rule {
        [state, read, write, _, next] => {
            [read.text, write.text] == ["*"; 2]
                && state.text == next.text
                && !reads_more.contains(state.text)
        }
        _ => false,
    };
    let mistake = |(at, rule): (usize, &&[Word])| {
        let mut advice = Advice::hint(
            "`'.` reads any symbol, so it goes last in its state, and `'=` leaves the cell; for a star on the tape, write `\"*\"`",
        );
        if rules[at + 1..].iter().all(|later| later[0].text != rule[0].text) {
            advice = advice
                .titled("Write `'. '=`")
                .replace(rule[1].span, "'.")
                .replace(rule[2].span, "'=");
        }
        Mistake::new(rule[1].span, "`*` is a star, not a wildcard", advice).remark().grouped()
    };
    let found =
        rules.iter().enumerate().filter(|(_, rule)| !is_written_on_purpose && is_mistake(rule));
    found.take(limits::DIAGNOSTICS).map(mistake).collect()
}

/// Finds the direction `S` in a machine that otherwise keeps to one row.
fn stays(rules: &[&[Word]]) -> Vec<Mistake> {
    let ways = || rules.iter().filter(|rule| rule.len() == 5).map(|rule| rule[3]);
    let mistake = |way: Word| {
        let advice =
            Advice::hint("to stay, write `_`; to go down, `D` is clearer").replace(way.span, "_");
        Mistake::new(way.span, "`S` is south: it moves the head down a row", advice)
            .remark()
            .grouped()
    };
    let is_one_row = ways().all(|way| matches!(way.text, "L" | "R" | "S"));
    ways().filter(|way| is_one_row && way.text == "S").map(mistake).collect()
}
