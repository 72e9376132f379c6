//! Words that cannot be names or directions in tau.

use rustc_hash::FxHashSet;

use super::declarations::Declarations;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::{
            Findings, Mistake,
            vocabulary::{means_any, means_blank, meant_move, unquoted},
        },
        syntax::{Word, is_invisible},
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

pub fn check(program: &Declarations, findings: &mut Findings) {
    let listed = program.values("symbols");
    let symbols: FxHashSet<_> = listed.iter().map(|symbol| symbol.text).collect();
    let is_default = |read: &Word| means_any(read.text) && !symbols.contains(read.text);
    findings.extend(program.fields(0).filter(is_default).map(default));
    findings.extend(program.fields(2).filter_map(direction));
    // A `_` is tau's wildcard, so it counts as a bad name only if the program lists it as a symbol.
    let used = program.symbols_used().filter(|word| word.text != "_" || symbols.contains("_"));
    let mentions = listed.iter().copied().chain(used);
    findings.extend(mentions.filter_map(|word| bad_name(word, "symbol", &symbols)));
    let states = program.state_names().collect();
    let declared = program.defined_states().chain(program.values("end").iter().copied());
    let mentions = declared.chain(program.states_used());
    findings.extend(mentions.filter_map(|word| bad_name(word, "state", &states)));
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
        return Some(Mistake::new(word.span, message, Advice::hint(DIRECTIONS)));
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

/// The valid name that a user probably means by `word`. A valid name is returned as it is.
pub fn meant_name(word: &str) -> String {
    let word = word.replace(is_invisible, "");
    let inside = unquoted(&word).unwrap_or(&word);
    let joined = inside.replace('\'', "_prime").replace(|c| !is_name_char(&c), "_");
    match (MARK_NAMES.iter().find(|(mark, _)| *mark == inside), joined.trim_matches('_')) {
        _ if is_name(inside) => inside,
        _ if means_blank(inside.trim()) => "blank",
        (Some((_, name)), _) => name,
        (None, "") => "mark",
        (None, joined) => joined,
    }
    .into()
}

/// Returns a mistake if `word` is not a valid name. `noun` is "state" or "symbol", and `taken`
/// holds the names of that kind that are in use.
fn bad_name(word: Word, noun: &str, taken: &FxHashSet<&str>) -> Option<Mistake> {
    if is_name(word.text) {
        return None;
    }
    let (inside, new) = (unquoted(word.text).unwrap_or(word.text), meant_name(word.text));
    if is_name(inside) {
        let advice = Advice::hint(format!("write {}", quote(inside))).replace(word.span, inside);
        return Some(Mistake::new(word.span, "names stand without quotes", advice).grouped());
    }
    let why = match &*new {
        _ if inside == "_" => {
            "`_` stands for every other symbol in a state, so give the blank a name"
        }
        "blank" => "even the blank needs a name of letters and digits",
        _ if inside.starts_with('_') => "a name never starts with `_`",
        _ => "a name is letters, digits and `_`",
    };
    let mut advice = Advice::hint(format!("{why}, such as {}", quote(&new)));
    // A fix must not leave two things with one name.
    if new != "mark" && !(taken.contains(&*new) && taken.contains(word.text)) {
        advice = advice.replace(word.span, new);
    }
    let message = format!("{} cannot name a {noun}", quote(word.text));
    Some(Mistake::new(word.span, message, advice).grouped())
}
