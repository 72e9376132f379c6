//! tau's head: the symbols, the blank, the first tape, and the start and end states.

use rustc_hash::FxHashMap;

use crate::{
    diagnostic::quote,
    lang::{
        builder::{Builder, Role},
        syntax::Word,
    },
    program::{InitialTape, Symbol},
    source::Span,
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
        builder.mark(word.span, Role::Symbol);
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
        builder.mark(word.span, Role::Symbol);
        let symbol = self.ids.get(word.text).copied();
        // With no symbols at all, that is the one error.
        if word.text == "_" {
            builder.error(
                word.span,
                "`_` is not a symbol: it only stands for the rest, left of `=`",
                "give the blank a name such as `x`, and write that",
            );
        } else if symbol.is_none() && !self.names.is_empty() {
            builder.undefined("symbol", word, "add it to `symbols` in the head");
        }
        symbol
    }
}

pub fn check_name(builder: &mut Builder, word: Word) {
    if word.text.starts_with('_') {
        builder.error(
            word.span,
            &format!("the name {} starts with `_`", quote(word.text)),
            "start it with a letter or a digit",
        );
    }
}

/// `end` is where a missing entry is reported.
pub fn lower<'s>(
    builder: &mut Builder,
    entries: &[(Word<'s>, Vec<Word<'s>>)],
    end: Span,
) -> Head<'s> {
    let mut values: [Option<&[Word]>; 5] = [None; 5];
    for (key, words) in entries {
        builder.mark(key.span, Role::Keyword);
        match KEYS.iter().position(|&known| known == key.text) {
            None => builder.error(
                key.span,
                &format!("the head has no key {}", quote(key.text)),
                "the keys are symbols, blank, tape, start and end",
            ),
            Some(index) if values[index].is_some() => builder.error(
                key.span,
                &format!("{} is given twice", quote(key.text)),
                "delete one",
            ),
            Some(index) => values[index] = Some(words),
        }
    }
    let [listed, blank, tape, start, end_state] = values;
    for (value, key, example) in [(listed, "symbols", "0, 1"), (start, "start", "A")] {
        if value.is_none() {
            builder.error(
                end,
                &format!("the head lacks `{key}`"),
                &format!("add a line such as `{key} = {example}` above the dashes"),
            );
        }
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
