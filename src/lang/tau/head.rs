//! tau's head: the symbols, the blank, the first tape, and the start and end states.

use rustc_hash::FxHashMap;

use super::grammar::state_name;
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, end_of_comment},
        builder::Builder,
        syntax::{Kind, Node, Word},
    },
    program::{InitialTape, Symbol},
};

pub const KEYS: [&str; 5] = ["symbols", "blank", "tape", "start", "end"];

pub struct Head<'s> {
    pub symbols: Symbols<'s>,
    pub start: Option<Word<'s>>,
    pub end: Option<Word<'s>>,
}

#[derive(Default)]
pub struct Symbols<'s> {
    pub names: Vec<&'s str>,
    ids: FxHashMap<&'s str, Symbol>,
}

impl<'s> Symbols<'s> {
    fn declare(&mut self, builder: &mut Builder, word: Word<'s>) {
        if word.text == "_" {
            builder.warn(
                word.span,
                "`_` cannot be a symbol, so it is skipped",
                "`_` stands for every other symbol in a state; give this one a name",
            );
        } else if self.ids.contains_key(word.text) {
            builder.warn(
                word.span,
                &format!("symbol {} is listed twice", quote(word.text)),
                "delete one",
            );
        } else {
            check_name(builder, word);
            self.ids.insert(word.text, Symbol(self.names.len() as u32));
            self.names.push(word.text);
        }
    }

    pub fn resolve(&self, builder: &mut Builder, word: Word) -> Option<Symbol> {
        let symbol = self.ids.get(word.text).copied();
        if word.text == "_" {
            builder.error(
                word.span,
                "`_` is not a symbol: it only stands for the rest, left of `=`",
                "give the blank a name such as `x`, and write that",
            );
        } else if symbol.is_none() && !self.names.is_empty() {
            // If there are no symbols at all, that is reported once, and not at every use.
            let message = format!("symbol {} is not defined", quote(word.text));
            builder.provisional_error(word.span, &message, "add it to `symbols` in the head");
        }
        symbol
    }
}

pub fn check_name(builder: &mut Builder, word: Word) {
    if word.text.starts_with('_') {
        builder.provisional_error(
            word.span,
            &format!("the name {} starts with `_`", quote(word.text)),
            "start it with a letter or a digit",
        );
    }
}

pub fn lower<'s>(builder: &mut Builder, tree: &Node<'s>) -> Head<'s> {
    let mut values: [Option<Vec<Word>>; KEYS.len()] = Default::default();
    let mut has_unknown = tree.first(Kind::Unknown).is_some();
    for entry in tree.all(Kind::Entry) {
        let Some(key) = entry.values().next() else { continue };
        let is_one_word = entry.first(Kind::Stray).is_none();
        match KEYS.iter().position(|&known| known == key.text).filter(|_| is_one_word) {
            None => {
                has_unknown = true;
                let message = format!("the head has no key {}", quote(key.text));
                builder.provisional_error(
                    key.span,
                    &message,
                    "the keys are symbols, blank, tape, start and end",
                );
            }
            Some(index) if values[index].is_some() => builder.error(
                key.span,
                &format!("{} is given twice", quote(key.text)),
                "delete one",
            ),
            Some(index) => values[index] = Some(entry.values().skip(1).collect()),
        }
    }
    let [listed, blank, tape, start, end_state] = values.each_ref().map(Option::as_deref);
    // A missing key is not reported if the program has an unknown key or statement, which may be
    // that key misspelt or misplaced.
    let dashes = tree.first(Kind::Divider).filter(|_| !has_unknown).map(Node::span);
    if let (Some(dashes), None) = (dashes, listed) {
        let hint = "add a line such as `symbols = 0, 1` above the dashes";
        builder.error(dashes, "the head lacks `symbols`", hint);
    }
    if let (Some(dashes), None) = (dashes, start) {
        let hint = "name the state that the run starts in, as in `start = A`";
        builder.error(dashes, "the head lacks `start`", hint);
        builder.advise(|_| {
            let first = tree.all(Kind::Block).find_map(state_name)?;
            let end =
                end_of_comment(tree.text(), tree.all(Kind::Entry).next_back()?.span().end, "#");
            Some(Advice::default().insert(end, format!("\nstart = {}", first.text)))
        });
    }
    let mut symbols = Symbols::default();
    for &word in listed.unwrap_or_default() {
        symbols.declare(builder, word);
    }
    if let (Some([first, ..]), []) = (listed, &symbols.names[..]) {
        builder.error(
            first.span,
            "there are no symbols",
            "list at least one, as in `symbols = 0, 1`",
        );
    }
    builder.program.blank =
        single(builder, blank).and_then(|word| symbols.resolve(builder, word)).unwrap_or_default();
    let cells = tape
        .unwrap_or_default()
        .iter()
        .filter_map(|&word| symbols.resolve(builder, word))
        .collect();
    builder.program.tape = InitialTape::row(cells);
    builder.program.symbol_names = Some(symbols.names.iter().map(|&name| name.into()).collect());
    Head { symbols, start: single(builder, start), end: single(builder, end_state) }
}

fn single<'s>(builder: &mut Builder, words: Option<&[Word<'s>]>) -> Option<Word<'s>> {
    if let Some(extra) = words?.get(1) {
        builder.error(extra.span, "this key takes one name, not a list", "delete the others");
    }
    words?.first().copied()
}
