//! Finds fields of a rule that tur reads as several tokens ("units") where the author meant one,
//! such as `left` or an unquoted state name.

use rustc_hash::FxHashSet;

use super::lines::{Line, is_unit};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::{
            Mistake,
            vocabulary::{means_any, means_blank, means_halt, meant_move, unquoted},
        },
        syntax::{Word, encoding_hint, single_char},
        tur::grammar::{DIRECTIONS, direction},
    },
};

pub fn symbols_and_directions(rules: &[Vec<Word>]) -> Vec<Mistake> {
    let mistakes = |words: &Vec<Word>| {
        let way = (words.len() == 5 && words[3].text != "H").then(|| movement(words[3])).flatten();
        [symbol(words[1], true), symbol(words[2], false), way]
    };
    rules.iter().flat_map(mistakes).flatten().collect()
}

fn symbol(word: Word, is_read: bool) -> Option<Mistake> {
    let text = word.text;
    let replaced = |cause: &str, hint: &str, new: &str| {
        let advice = Advice::hint(hint).replace(word.span, new);
        Some(Mistake::new(word.span, format!("{} {cause}", quote(text)), advice).grouped_as(hint))
    };
    let range = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let range =
        range.or((text.chars().count() == 3 && text.chars().nth(1) == Some('-')).then_some(text));
    match (unquoted(text).and_then(single_char), range) {
        _ if is_unit(text) && text != "\"\"" => None,
        _ if means_blank(text) || text == "' '" => {
            replaced("is not the blank", "the blank is written `'_`", "'_")
        }
        _ if is_read && means_any(text) => {
            replaced("is not a wildcard", "`'.` reads any symbol", "'.")
        }
        (Some(c), _) => {
            let hint = "a symbol stands for itself; `'` starts a class or an operation, and has no partner";
            replaced(
                "is two units, not a symbol in quotes",
                hint,
                &if "'\"".contains(c) { format!("'{c}") } else { c.into() },
            )
        }
        (_, Some(members)) if !members.starts_with('^') => replaced(
            "is several units, not a set",
            "a set stands in double quotes, as in `\"a-z\"`",
            &format!("\"{members}\""),
        ),
        _ if matches!(text, "\\d" | "\\D") => replaced(
            "is two units, not a class",
            "a class starts with `'`",
            &text.replace('\\', "'"),
        ),
        _ => {
            let usual = if is_read {
                "a rule reads one cell; to read any of several symbols, put them in double quotes"
            } else {
                "a rule writes one cell; use a state for each further symbol"
            };
            replaced("is several symbols", encoding_hint(text).unwrap_or(usual), "'.")
                .map(Mistake::without_fix)
        }
    }
}

fn movement(word: Word) -> Option<Mistake> {
    if direction(word.text).is_some() {
        return None;
    }
    let message = format!("{} is not a direction", quote(word.text));
    let meant = match &*word.text.to_lowercase() {
        "up" => Some("U"),
        "down" => Some("D"),
        other => meant_move(other, ["L", "_", "R"]),
    };
    let advice = |hint: &str| Advice::hint(hint).replace(word.span, meant.unwrap_or("_"));
    Some(match meant {
        Some("_") => Mistake::new(word.span, message, advice("to stay, write `_`")).grouped(),
        Some(_) => {
            Mistake::new(word.span, message, advice("a direction is one letter: L, R, U or D"))
                .grouped_as("letter")
        }
        None => Mistake::new(word.span, message, advice(DIRECTIONS)).without_fix(),
    })
}

/// Finds states' names of several characters that lack their double quotes.
pub fn states(lines: &[Line], rules: &[Vec<Word>]) -> Vec<Mistake> {
    let halt_texts = lines.iter().filter(|line| line.words.len() == 3 && line.is_halt_text());
    let halted: Vec<_> =
        halt_texts.filter(|line| is_unit(line.words[2].text)).map(|line| line.words[1]).collect();
    let in_use: FxHashSet<_> =
        rules.iter().map(|words| &words[0]).chain(&halted).map(|name| name.text).collect();
    let names = || rules.iter().flat_map(|words| [Some(words[0]), words.get(4).copied()]).flatten();
    let start =
        rules.first().map(|words| words[0].text).filter(|_| names().all(|name| name.text != "0"));
    let mistake = |name: Word| {
        let bare = unquoted(name.text).unwrap_or(name.text);
        if means_halt(bare) && !in_use.contains(name.text) {
            let advice = Advice::hint("the state that halts is `H`").replace(name.span, "H");
            return Mistake::new(
                name.span,
                format!("{} is several units, and does not halt", quote(name.text)),
                advice,
            )
            .grouped_as("halt");
        }
        let quoted = format!("\"{}\"", bare.replace('"', ""));
        let mut hint =
            format!("a name of several characters needs double quotes, as in {}", quote(&quoted));
        if start.is_some_and(|start| !is_unit(start)) {
            hint += ", and the start state must be `0`";
        }
        let new = if Some(name.text) == start {
            "0"
        } else if is_unit(bare) && in_use.contains(bare) {
            bare
        } else {
            &quoted
        };
        let message =
            format!("{} is read as several units, not as one state name", quote(name.text));
        Mistake::new(name.span, message, Advice::hint(hint).replace(name.span, new))
            .grouped_as("name")
    };
    names().chain(halted.iter().copied()).filter(|name| !is_unit(name.text)).map(mistake).collect()
}
