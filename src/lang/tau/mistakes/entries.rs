//! Mistakes in the lines of the head.

use super::{
    declarations::{Declarations, key_and_values, words_on_left},
    punctuation,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, deletion_span},
        mistakes::{Findings, Mistake},
        syntax::{Kind, Node, Word},
        tau::head::KEYS,
    },
};

pub fn check(program: &Declarations, findings: &mut Findings) {
    for entry in program.tree.all(Kind::Entry) {
        let Some((written, values)) = key_and_values(program.text, entry) else {
            findings.extend(punctuation::check(program.text, entry, 1, "delete it"));
            continue;
        };
        let key = KEYS.into_iter().find(|&key| key == written.text).or(program.key_of(entry));
        let Some(key) = key else {
            findings.add(unknown_key(program.text, entry, written).covering(entry.span()));
            continue;
        };
        if key != written.text {
            let advice = Advice::hint(format!("did you mean `{key}`?")).replace(written.span, key);
            findings.add(Mistake::new(written.span, no_such_key(written), advice));
        }
        findings.extend(wrong_values(program.text, entry, key, &values));
    }
}

fn no_such_key(key: Word) -> String {
    format!("the head has no key {}", quote(key.text))
}

fn unknown_key(text: &str, entry: &Node, key: Word) -> Mistake {
    if words_on_left(entry).is_none() {
        let hint = "an entry looks like `start = A`, and a comment starts with `#`";
        Mistake::new(entry.span(), "this is not an entry of the head", Advice::hint(hint))
    } else if key.text.eq_ignore_ascii_case("states") {
        let advice = Advice::hint("states need no list: defining them below the dashes is enough");
        Mistake::new(key.span, no_such_key(key), advice.delete(deletion_span(text, entry.span())))
    } else {
        Mistake::new(
            key.span,
            no_such_key(key),
            Advice::hint(format!("the keys are {}", KEYS.join(", "))),
        )
    }
}

fn wrong_values(text: &str, entry: &Node, key: &str, values: &[Word]) -> Option<Mistake> {
    let example = match key {
        "symbols" | "tape" => "0, 1",
        "blank" => "0",
        _ => "A",
    };
    let shape = format!("this line should look like `{key} = {example}`");
    punctuation::hash_as_symbol(text, entry).or_else(|| match values {
        [] => {
            let mut advice = Advice::hint(shape);
            if !matches!(key, "symbols" | "start") {
                advice = advice.delete(deletion_span(text, entry.span()));
            }
            Some(Mistake::new(entry.span(), format!("`{key}` has no value"), advice))
        }
        [first, second, ..]
            if !matches!(key, "symbols" | "tape")
                && text[first.span.end..second.span.start].trim().is_empty() =>
        {
            let advice = Advice::hint("a name has no spaces; join its words with `_`");
            Some(Mistake::new(entry.span(), format!("`{key}` takes one name"), advice))
        }
        _ => punctuation::check(text, entry, entry.values().count() - values.len(), &shape),
    })
}
