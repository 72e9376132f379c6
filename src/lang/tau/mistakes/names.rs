//! Words that are no names or directions in tau.

use rustc_hash::FxHashSet;

use super::outline::{Kind, Outline};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::{
            Mistake,
            vocabulary::{means_any, means_blank, meant_move, unquoted},
        },
        syntax::Word,
        tau::grammar::{self, DIRECTIONS, is_name, is_name_char},
    },
};

const MARK_NAMES: [(&str, &str); 17] = [
    ("+", "plus"),
    ("-", "minus"),
    ("*", "star"),
    ("/", "slash"),
    ("=", "equals"),
    ("|", "bar"),
    ("$", "dollar"),
    ("@", "at"),
    (".", "dot"),
    ("!", "bang"),
    ("^", "caret"),
    ("(", "open"),
    (")", "close"),
    ("[", "open_square"),
    ("]", "close_square"),
    ("<", "less"),
    (">", "greater"),
];

pub fn find(outline: &Outline) -> Vec<Mistake> {
    let listed = outline.entry("symbols");
    let symbols: FxHashSet<_> = listed.iter().map(|symbol| symbol.text).collect();
    let is_default = |read: &Word| means_any(read.text) && !symbols.contains(read.text);
    let mut mistakes: Vec<_> = outline.fields(0).filter(is_default).map(default).collect();
    mistakes.extend(outline.fields(2).filter_map(direction));
    // Unless it is listed, `_` keeps its own meaning.
    let used = outline.symbols_used().filter(|word| word.text != "_" || symbols.contains("_"));
    mistakes.extend(
        listed.iter().copied().chain(used).filter_map(|word| name(word, "symbol", &symbols)),
    );
    let states = outline.state_names().into_iter().collect();
    let defined = outline.all(Kind::Heading).flat_map(|heading| &heading.values);
    let mentions = defined.chain(outline.entry("end")).copied().chain(outline.states_used());
    mistakes.extend(mentions.filter_map(|word| name(word, "state", &states)));
    mistakes
}

fn default(read: Word) -> Mistake {
    let advice = Advice::hint("`_` stands for every symbol without a rule of its own")
        .replace(read.span, "_");
    Mistake::new(read.span, format!("{} is not a symbol", quote(read.text)), advice).grouped()
}

fn direction(word: Word) -> Option<Mistake> {
    const LONG: [&str; 3] = ["LEFT", "STAY", "RIGHT"];
    const SHORT: [&str; 3] = ["L", "S", "R"];
    if grammar::direction(word.text).is_some() {
        return None;
    }
    let message = format!("{} is not a direction", quote(word.text));
    let is_letter = word.single_char().is_some_and(char::is_alphabetic);
    let Some(meant) = meant_move(word.text, if is_letter { SHORT } else { LONG }) else {
        let advice = Advice::hint(DIRECTIONS);
        return Some(Mistake::new(word.span, message, advice.replace(word.span, "S")).guessed());
    };
    let cause =
        if meant.eq_ignore_ascii_case(word.text) { "directions are in capitals; " } else { "" };
    let advice = Advice::hint(format!("{cause}did you mean `{meant}`?")).replace(word.span, meant);
    Some(Mistake::new(word.span, message, advice).grouped_as(if cause.is_empty() {
        word.text
    } else {
        cause
    }))
}

/// `taken` are the other names of its `kind`.
fn name(word: Word, kind: &str, taken: &FxHashSet<&str>) -> Option<Mistake> {
    if is_name(word.text) {
        return None;
    }
    let inside = unquoted(word.text).unwrap_or(word.text);
    if is_name(inside) {
        let advice = Advice::hint(format!("write {}", quote(inside))).replace(word.span, inside);
        return Some(Mistake::new(word.span, "names stand without quotes", advice).grouped());
    }
    let joined = inside.replace('\'', "_prime").replace(|c| !is_name_char(&c), "_");
    let mark = MARK_NAMES.iter().find(|(mark, _)| *mark == inside);
    let (new, why) = match (mark, joined.trim_matches('_')) {
        _ if inside == "_" => {
            ("blank", "`_` stands for every other symbol in a state, so give the blank a name")
        }
        _ if means_blank(inside.trim()) => {
            ("blank", "even the blank needs a name of letters and digits")
        }
        (Some(&(_, name)), _) => (name, "a name is letters, digits and `_`"),
        (None, "") => ("mark", "a name is letters, digits and `_`"),
        (None, joined) if inside.starts_with('_') => (joined, "a name never starts with `_`"),
        (None, joined) => (joined, "a name is letters, digits and `_`"),
    };
    let advice = Advice::hint(format!("{why}, such as {}", quote(new)));
    let mistake = Mistake::new(
        word.span,
        format!("{} cannot name a {kind}", quote(word.text)),
        advice.replace(word.span, new),
    );
    // Two things must not end up with one name.
    let clashes = new == "mark" || (taken.contains(new) && taken.contains(word.text));
    Some(if clashes { mistake.guessed() } else { mistake }.grouped())
}
