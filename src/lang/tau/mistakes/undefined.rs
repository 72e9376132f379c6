//! Symbols and states that are used but not defined. Each is reported once, however often it is
//! used.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{declarations::Declarations, names::meant_name};
use crate::{
    diagnostic::{meant, quote},
    lang::{
        advice::{Advice, join_if_short},
        mistakes::{
            Findings, Mistake,
            vocabulary::{means_blank, means_halt},
        },
        syntax::{Kind, Node, Word},
        tau::states::UNDEFINED_HINT,
    },
    limits,
    source::Span,
};

/// For each name that is not among the `known`, its uses in the order of the text. Uses in which
/// another mistake has been found are left out.
fn unknown<'s>(
    uses: impl Iterator<Item = Word<'s>>,
    known: &[&str],
    findings: &Findings,
) -> Vec<Vec<Word<'s>>> {
    let known: FxHashSet<_> = known.iter().map(|name| meant_name(name)).collect();
    let mut by_name: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for word in uses {
        if word.text != "_" && !known.contains(word.text) && !findings.is_claimed(word.span) {
            by_name.entry(word.text).or_default().push(word);
        }
    }
    by_name.values_mut().for_each(|uses| uses.sort_by_key(|word| word.span.start));
    by_name.into_values().take(limits::DIAGNOSTICS).collect()
}

fn renamed(uses: &[Word], name: &str, hint: String) -> Advice {
    Advice::hint(hint).replace_all(uses.iter().map(|word| word.span), name)
}

fn suggestion(uses: &[Word], name: &str) -> Advice {
    renamed(uses, name, format!("did you mean {}?", quote(name)))
}

/// The mistake of running several symbols together in one `word`.
fn spelt_out(word: Word, message: &str) -> Mistake {
    let symbols: Vec<_> = word.text.chars().map(String::from).collect();
    let advice = Advice::hint("commas divide the symbols, since a name can be of any length");
    Mistake::new(
        word.span,
        format!("{} {message}", quote(word.text)),
        advice.replace(word.span, symbols.join(", ")),
    )
}

pub fn check_symbols(program: &Declarations, findings: &mut Findings) {
    let listed = program.values("symbols");
    let Some(last) = listed.last() else { return };
    let known: Vec<_> = listed.iter().map(|symbol| symbol.text).collect();
    let unknown = unknown(program.symbols_used(), &known, findings);
    let is_in_last =
        |uses: &Vec<Word>| uses[0].single_char().is_some_and(|c| last.text.contains(c));
    if listed.len() == 1 && unknown.iter().any(is_in_last) {
        return findings.add(spelt_out(*last, "is one symbol, not several"));
    }
    let blank = program.values("blank").first().unwrap_or(&listed[0]).text;
    let mistake = |uses: &Vec<Word>| {
        let word = uses[0];
        let is_tape = program.values("tape").iter().any(|cell| cell.span == word.span);
        if is_tape && word.text.split_inclusive(|_| true).all(|symbol| known.contains(&symbol)) {
            return spelt_out(word, "is not one symbol");
        }
        let message = format!("symbol {} is not defined", quote(word.text));
        let near = meant(word.text, &known)
            .or((means_blank(word.text) && blank != word.text).then_some(blank));
        // No fix is offered that would give a state two rules for one symbol, or leave it none.
        let (advice, breaks_a_state) = match near {
            Some(near) => {
                let clashes = |state| reads(state, word.text) && reads(state, near);
                (suggestion(uses, near), program.tree.all(Kind::Block).any(clashes))
            }
            None => {
                let advice = Advice::hint("add it to `symbols` in the head")
                    .titled(format!("Add {} to the symbols", quote(word.text)))
                    .insert(last.span.end, format!(", {}", word.text));
                let lacks_it = |state: &Node| {
                    state.first(Kind::Rule).is_some()
                        && !reads(state, word.text)
                        && !reads(state, "_")
                };
                (advice, program.tree.all(Kind::Block).any(lacks_it))
            }
        };
        Mistake::new(
            word.span,
            message,
            if breaks_a_state { Advice::hint(advice.hint) } else { advice },
        )
    };
    findings.extend(unknown.iter().map(mistake));
}

/// Whether the state has a rule that reads `symbol`.
fn reads(state: &Node, symbol: &str) -> bool {
    state.all(Kind::Rule).any(|rule| rule.values().next().is_some_and(|read| read.text == symbol))
}

pub fn check_states(program: &Declarations, findings: &mut Findings) {
    let ends = program.values("end");
    if let [_, second, ..] = ends {
        let hint = "to tell two outcomes apart, write a different symbol for each before halting";
        let extra = Span::new(second.span.start, ends[ends.len() - 1].span.end);
        findings.add(Mistake::new(extra, "tau has only one end state", Advice::hint(hint)));
    }
    // A state whose rules stand outside any braces has been reported, and counts as defined.
    let unbraced = program.tree.all(Kind::Unknown).filter_map(|rule| rule.values().next());
    let others = ends.iter().skip(1).copied().chain(unbraced).map(|name| name.text);
    let (known, end): (Vec<_>, _) =
        (program.state_names().chain(others).collect(), program.end_state());
    let unknown = unknown(program.states_used(), &known, findings);
    let could_end = unknown.len() == 1
        && ends.is_empty()
        && program.states_used().all(|state| state.text != end);
    let mistake = |uses: &Vec<Word>| {
        let name = uses[0].text;
        let is_start = program.values("start").iter().any(|start| start.text == name);
        let advice = match (meant(name, &known), program.head_end()) {
            (Some(near), _) => suggestion(uses, near),
            _ if means_halt(name) => {
                renamed(uses, end, format!("the state that halts is {}", quote(end)))
            }
            (_, Some(at)) if could_end && !is_start && sounds_final(name) => {
                Advice::hint("to halt there, name it as `end` in the head")
                    .titled(format!("Make {} the end state", quote(name)))
                    .insert(at, format!("\nend = {name}"))
            }
            _ => definition(program, name),
        };
        Mistake::new(uses[0].span, format!("state {} is not defined", quote(name)), advice)
    };
    findings.extend(unknown.iter().map(mistake));
}

fn sounds_final(name: &str) -> bool {
    matches!(
        &*name.to_lowercase(),
        "done" | "accept" | "finish" | "finished" | "final" | "qf" | "z"
    )
}

/// The fix that defines the state, with rules that halt at once, for the user to fill in.
fn definition(program: &Declarations, name: &str) -> Advice {
    let end = program.end_state();
    let rule = |symbol: &Word| format!("  {0} = {0}, STAY, {end}\n", symbol.text);
    let symbols = program.values("symbols");
    let advice = Advice::hint(UNDEFINED_HINT);
    let has_head =
        !symbols.is_empty() && program.tree.first(Kind::Divider).is_some_and(Node::is_sound);
    let rules = join_if_short(symbols.iter().filter(|symbol| symbol.text != "_").map(rule));
    let Some(rules) = rules.filter(|_| has_head) else { return advice };
    advice
        .titled(format!("Define state {}", quote(name)))
        .insert(program.text.trim_end().len(), format!("\n\n{name} {{\n{rules}}}"))
}
