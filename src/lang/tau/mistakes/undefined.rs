//! Symbols and states that are used but not defined. Each is reported once, however often it is used.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::outline::{Kind, Outline, Statement};
use crate::{
    diagnostic::{meant, quote},
    lang::{
        advice::{Advice, written_out},
        mistakes::{
            Mistake,
            vocabulary::{means_blank, means_halt},
        },
        syntax::Word,
    },
    limits,
    source::Span,
};

/// The uses of each name that is not among the `known`, in the order of the text.
fn unknown<'s>(words: impl Iterator<Item = Word<'s>>, known: &[&str]) -> Vec<Vec<Word<'s>>> {
    let known: FxHashSet<_> = known.iter().copied().chain(["_"]).collect();
    let mut uses: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for word in words.filter(|word| !known.contains(word.text)) {
        uses.entry(word.text).or_default().push(word);
    }
    uses.values_mut().for_each(|uses| uses.sort_by_key(|word| word.span.start));
    uses.into_values().take(limits::DIAGNOSTICS).collect()
}

fn renamed(uses: &[Word], name: &str, hint: String) -> Advice {
    Advice::hint(hint).replace_all(uses.iter().map(|word| word.span), name)
}

fn suggestion(uses: &[Word], name: &str) -> Advice {
    renamed(uses, name, format!("did you mean {}?", quote(name)))
}

fn spelt_out(word: Word, message: &str) -> Mistake {
    let symbols: Vec<_> = word.text.chars().map(String::from).collect();
    let advice = Advice::hint("commas divide the symbols, since a name can be of any length");
    Mistake::new(
        word.span,
        format!("{} {message}", quote(word.text)),
        advice.replace(word.span, symbols.join(", ")),
    )
}

pub fn symbols(outline: &Outline) -> Vec<Mistake> {
    let listed = outline.entry("symbols");
    let Some(last) = listed.last() else { return Vec::new() };
    let known: Vec<_> = listed.iter().map(|symbol| symbol.text).collect();
    let unknown = unknown(outline.symbols_used(), &known);
    let is_in_last =
        |uses: &Vec<Word>| uses[0].single_char().is_some_and(|c| last.text.contains(c));
    if listed.len() == 1 && unknown.iter().any(is_in_last) {
        return vec![spelt_out(*last, "is one symbol, not several")];
    }
    let blank = outline.entry("blank").first().unwrap_or(&listed[0]).text;
    let mistake = |uses: &Vec<Word>| {
        let word = uses[0];
        let is_tape = outline.entry("tape").iter().any(|cell| cell.span == word.span);
        if is_tape && word.text.split_inclusive(|_| true).all(|symbol| known.contains(&symbol)) {
            return spelt_out(word, "is not one symbol");
        }
        let message = format!("symbol {} is not defined", quote(word.text));
        let near = meant(word.text, &known)
            .or((means_blank(word.text) && blank != word.text).then_some(blank));
        let (advice, is_certain) = match near {
            Some(near) => (
                suggestion(uses, near),
                !any_state(outline, |reads| reads(word.text) && reads(near)),
            ),
            None => {
                let advice = Advice::hint("add it to `symbols` in the head")
                    .titled(format!("Add {} to the symbols", quote(word.text)))
                    .insert(last.span.end, format!(", {}", word.text));
                (advice, !any_state(outline, |reads| !reads(word.text) && !reads("_")))
            }
        };
        if is_certain {
            Mistake::new(word.span, message, advice)
        } else {
            // The uses stay as they are, and nothing more is said of them.
            Mistake::new(word.span, message, renamed(uses, word.text, advice.hint)).guessed()
        }
    };
    unknown.iter().map(mistake).collect()
}

/// Whether a state with rules passes `test`, which can ask whether it reads a symbol.
fn any_state(outline: &Outline, test: impl Fn(&dyn Fn(&str) -> bool) -> bool) -> bool {
    let states = outline.statements.split(|statement| statement.kind != Kind::Rule);
    states.filter(|rules| !rules.is_empty()).any(|rules| {
        test(&|symbol| {
            rules.iter().any(|rule| rule.values.first().is_some_and(|read| read.text == symbol))
        })
    })
}

pub fn states(outline: &Outline) -> Vec<Mistake> {
    if let [first, second, ..] = outline.entry("end") {
        return vec![several_ends(outline, *first, *second)];
    }
    let (known, end) = (outline.state_names(), outline.end_state());
    let unknown = unknown(outline.states_used(), &known);
    let could_end = unknown.len() == 1
        && outline.entry("end").is_empty()
        && outline.states_used().all(|state| state.text != end);
    let mistake = |uses: &Vec<Word>| {
        let name = uses[0].text;
        let is_start = outline.entry("start").iter().any(|start| start.text == name);
        let advice = match (meant(name, &known), outline.head_end()) {
            (Some(near), _) => suggestion(uses, near),
            _ if means_halt(name) => {
                renamed(uses, end, format!("the state that halts is {}", quote(end)))
            }
            (_, Some(at)) if could_end && !is_start && sounds_final(name) => {
                Advice::hint("to halt there, name it as `end` in the head")
                    .titled(format!("Make {} the end state", quote(name)))
                    .insert(at, format!("\nend = {name}"))
            }
            _ => definition(outline, name),
        };
        Mistake::new(uses[0].span, format!("state {} is not defined", quote(name)), advice)
    };
    unknown.iter().map(mistake).chain(missing_start(outline)).collect()
}

fn sounds_final(name: &str) -> bool {
    matches!(
        &*name.to_lowercase(),
        "done" | "accept" | "finish" | "finished" | "final" | "qf" | "z"
    )
}

/// A state that halts at once, to be filled in.
fn definition(outline: &Outline, name: &str) -> Advice {
    let end = outline.end_state();
    let rule = |symbol: &Word| format!("  {0} = {0}, STAY, {end}\n", symbol.text);
    let symbols = outline.entry("symbols");
    let advice = Advice::hint("define it below the dashes, or name it as `end` in the head");
    let has_head = !symbols.is_empty() && outline.all(Kind::Dashes).next().is_some();
    let rules = written_out(symbols.iter().filter(|symbol| symbol.text != "_").map(rule));
    let Some(rules) = rules.filter(|_| has_head) else { return advice };
    advice
        .titled(format!("Define state {}", quote(name)))
        .insert(outline.text.trim_end().len(), format!("\n\n{name} {{\n{rules}}}"))
}

fn several_ends(outline: &Outline, first: Word, second: Word) -> Mistake {
    let ends = outline.entry("end");
    let others: FxHashSet<_> = ends[1..].iter().map(|end| end.text).collect();
    let uses: Vec<_> = outline.states_used().filter(|state| others.contains(state.text)).collect();
    let hint = "to tell two outcomes apart, write a different symbol for each before halting";
    let advice = renamed(&uses, first.text, hint.into())
        .delete(Span::new(first.span.end, ends[ends.len() - 1].span.end));
    Mistake::new(second.span, "tau has only one end state", advice).guessed()
}

fn missing_start(outline: &Outline) -> Option<Mistake> {
    let has_key = |entry: &&Statement| entry.values.first().is_some_and(|key| key.text == "start");
    let first = outline.all(Kind::Heading).next()?.values.first()?.text;
    let advice = Advice::hint("name the state that the run starts in")
        .insert(outline.head_end()?, format!("\nstart = {first}"));
    let mistake =
        Mistake::new(outline.all(Kind::Dashes).next()?.span, "the head lacks `start`", advice);
    outline.all(Kind::Entry).find(has_key).is_none().then_some(mistake)
}
