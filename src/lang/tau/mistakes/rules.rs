//! Mistakes in the number and order of a rule's fields.

use rustc_hash::FxHashSet;

use super::{
    declarations::{Declarations, words_on_left},
    punctuation,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, join_if_short},
        mistakes::{
            Findings, Mistake,
            vocabulary::{means_halt, meant_move},
        },
        syntax::Node,
        tau::grammar::direction,
    },
};

const SHAPE: &str = "a rule is `read = write, direction, next state`, as in `0 = 1, RIGHT, B`";

/// The names that the program declares, by which a field in the wrong place is recognised.
struct Names<'s> {
    symbols: FxHashSet<&'s str>,
    states: FxHashSet<&'s str>,
}

impl Names<'_> {
    fn is_direction(&self, word: &str) -> bool {
        direction(word).is_some()
            || (!self.symbols.contains(word)
                && !self.states.contains(word)
                && meant_move(word, [""; 3]).is_some())
    }

    fn is_state(&self, word: &str) -> bool {
        self.states.contains(word) || (!self.symbols.contains(word) && means_halt(word))
    }
}

pub fn check(program: &Declarations, findings: &mut Findings) {
    let names = Names {
        symbols: program.values("symbols").iter().map(|symbol| symbol.text).collect(),
        states: program.state_names().collect(),
    };
    findings.extend(program.rules().filter_map(|rule| {
        punctuation::hash_as_symbol(program.text, rule)
            .or_else(|| wrong_fields(rule, &names).map(|mistake| mistake.covering(rule.span())))
            .or_else(|| punctuation::check(program.text, rule, 1, SHAPE))
    }));
}

fn wrong_fields(rule: &Node, names: &Names) -> Option<Mistake> {
    let fields: Vec<_> = rule.values().map(|value| value.text).collect();
    let rewritten = |message: &str, title: &str, text: String| {
        let advice = Advice::hint(SHAPE).titled(title).replace(rule.span(), text);
        Mistake::new(rule.span(), message, advice)
    };
    let unclear = |message: &str| Mistake::new(rule.span(), message, Advice::hint(SHAPE));
    let reads = words_on_left(rule).unwrap_or(1);
    Some(match fields[..] {
        [] => return None,
        [read, a, b, c] if reads <= 1 => {
            let orders = [[a, b, c], [b, c, a], [b, a, c], [a, c, b], [c, a, b], [c, b, a]];
            let [write, way, next] = orders.into_iter().find(|&[write, way, next]| {
                names.symbols.contains(write) && names.is_direction(way) && names.is_state(next)
            })?;
            // If the direction is in its right place, a misspelt name is the likelier mistake.
            if [write, way, next] == [a, b, c] || (way == b && names.symbols.contains(a)) {
                return None;
            }
            let text = format!("{read} = {write}, {way}, {next}");
            rewritten("this rule's fields are in another order", "Put the fields in order", text)
                .grouped()
        }
        [read, way, next] if names.is_direction(way) && names.is_state(next) => {
            let (message, text) =
                ("this rule lacks the symbol to write", format!("{read} = {read}, {way}, {next}"));
            if read == "_" {
                unclear(message)
            } else {
                rewritten(message, "Write back the symbol read", text).grouped()
            }
        }
        [_, _, way] if names.is_direction(way) => unclear("this rule lacks its next state"),
        [read, write, next] if names.is_state(next) && means_halt(next) => {
            let text = format!("{read} = {write}, STAY, {next}");
            rewritten(
                "this rule lacks its direction, which even a halt needs",
                "Insert `STAY`",
                text,
            )
        }
        [_, _, next] if names.is_state(next) => unclear("this rule lacks its direction"),
        [state, read, write, way, next]
            if reads != 1 && names.states.contains(state) && !names.symbols.contains(state) =>
        {
            let message = format!("a rule does not repeat its state, here {}", quote(state));
            rewritten(&message, "Leave the state out", format!("{read} = {write}, {way}, {next}"))
                .grouped_as("state")
        }
        [ref read @ .., write, way, next] if reads > 1 && reads == read.len() => {
            let message = "a rule reads one symbol, not a list";
            let rules = read.iter().map(|read| format!("{read} = {write}, {way}, {next}  "));
            match join_if_short(rules) {
                Some(rules) => rewritten(message, "Write a rule for each", rules.trim_end().into()),
                None => unclear(message),
            }
        }
        [_, _, _, _, extra, ..] => {
            let mistake = unclear(&format!("{} is a field too many", quote(extra)));
            Mistake { span: rule.values().nth(4)?.span, ..mistake }
        }
        [_, _, _, _] => return None,
        _ if words_on_left(rule).is_some() => unclear("this rule is cut off"),
        _ => unclear("this is not a rule"),
    })
}
