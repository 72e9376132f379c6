//! Mistakes in the lines of the head.

use super::{
    outline::{Kind, Outline, Statement},
    punctuation,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        mistakes::{Mistake, vocabulary::meant_key},
        tau::head::KEYS,
    },
    source::Span,
};

/// What textbooks and other simulators call the keys, without spaces, `_` or a final "state".
const SYNONYMS: [(&str, &str); 12] = [
    ("alphabet", "symbols"),
    ("tapealphabet", "symbols"),
    ("blanksymbol", "blank"),
    ("empty", "blank"),
    ("input", "tape"),
    ("init", "start"),
    ("initial", "start"),
    ("begin", "start"),
    ("halt", "end"),
    ("stop", "end"),
    ("final", "end"),
    ("accept", "end"),
];

/// All that stands before the `=`, or else the first word.
fn key_of(entry: &Statement) -> Option<Span> {
    let words = entry.assigned().unwrap_or(1).max(1);
    Some(entry.values.first()?.span.to(entry.values[words - 1].span))
}

pub fn keys(outline: &Outline) -> Vec<Mistake> {
    let written = |key: Span| &outline.text[key.start..key.end];
    let is_given =
        |key: &&str| outline.all(Kind::Entry).filter_map(key_of).any(|span| written(span) == *key);
    let given: Vec<_> = KEYS.into_iter().filter(is_given).collect();
    let mistake = |entry: &Statement| {
        let key = key_of(entry).filter(|&key| !KEYS.contains(&written(key)))?;
        let plain = written(key).to_lowercase().replace([' ', '_', '-', '"', '\''], "");
        let meant = meant_key(plain.strip_suffix("state").unwrap_or(&plain), &KEYS, &SYNONYMS);
        let Some(meant) = meant.filter(|meant| !given.contains(meant)) else {
            return Some(unknown(outline, entry, key));
        };
        let advice = Advice::hint(format!("did you mean `{meant}`?")).replace(key, meant);
        Some(Mistake::new(key, format!("the head has no key {}", quote(written(key))), advice))
    };
    outline.all(Kind::Entry).filter_map(mistake).collect()
}

/// The marks of an entry whose key is right.
pub fn marks(outline: &Outline, entry: &Statement) -> Option<Mistake> {
    let key = entry.values.first()?.text;
    let example = match key {
        "symbols" | "tape" => "0, 1",
        "blank" => "0",
        _ => "A",
    };
    let shape = format!("this line should look like `{key} = {example}`");
    let listed = outline.text[entry.span.start..entry.span.end].trim_end_matches([',', '=']);
    punctuation::hash_as_symbol(outline, entry, listed).or_else(|| {
        if !matches!(key, "symbols" | "tape") && entry.values.len() > 2 && entry.gaps[2].is_empty()
        {
            let advice = Advice::hint("a name has no spaces; join its words with `_`");
            return Some(Mistake::new(
                entry.span,
                format!("{} takes one name", quote(key)),
                advice,
            ));
        } else if entry.values.len() > 1 {
            return punctuation::check(outline, entry, &shape);
        }
        let advice = Advice::hint(shape).delete(with_its_space(outline.text, entry.span));
        let mistake = Mistake::new(entry.span, format!("{} has no value", quote(key)), advice);
        // Without it, the head would lack the key.
        (!matches!(key, "symbols" | "start")).then_some(mistake)
    })
}

fn unknown(outline: &Outline, entry: &Statement, key: Span) -> Mistake {
    let written = &outline.text[key.start..key.end];
    let removal = |hint: &str| Advice::hint(hint).delete(with_its_space(outline.text, entry.span));
    let message = format!("the head has no key {}", quote(written));
    if entry.assigned().is_none() {
        let advice = removal("an entry looks like `start = A`, and a comment starts with `#`");
        Mistake::new(entry.span, "this is not an entry of the head", advice).guessed()
    } else if written.eq_ignore_ascii_case("states") {
        Mistake::new(
            key,
            message,
            removal("states need no list: defining them below the dashes is enough"),
        )
    } else {
        Mistake::new(key, message, removal(&format!("the keys are {}", KEYS.join(", ")))).guessed()
    }
}
