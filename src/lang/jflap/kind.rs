//! Checks that a JFLAP file holds a Turing machine. JFLAP saves every kind of automaton and grammar
//! with the same extension.

use super::xml::{Element, tag};
use crate::{
    diagnostic::quote,
    lang::{advice::Advice, builder::Builder},
};

pub const MOST_TAPES: usize = 5;

/// Returns the machine's number of tapes. If the file is not a Turing machine that can be read, it
/// reports an error and returns `None`.
pub fn tapes_of_turing_machine(builder: &mut Builder, root: &Element) -> Option<usize> {
    let mut refuse = |element: &Element, message: &str, hint| {
        builder.error(element.start_tag, message, hint);
        None
    };
    if root.name != "structure" {
        let message = format!("this is no JFLAP file: its root is {}", tag(root.name));
        return refuse(root, &message, "a JFLAP file's root is `<structure>`");
    }
    let Some(kind) = root.child("type") else {
        return if root.attribute("type").is_some() || root.child("structure").is_some() {
            refuse(
                root,
                "this is a JFLAP 8 file, which cannot be read",
                "draw the machine in JFLAP 7, and save it as `.jff`",
            )
        } else {
            refuse(
                root,
                "the file does not say what it holds",
                "add `<type>turing</type>` after `<structure>`",
            );
            let is_machine = builder.source.text().contains("<move");
            builder.advise(|_| {
                is_machine
                    .then(|| Advice::default().insert(root.start_tag.end, "<type>turing</type>"))
            });
            None
        };
    };
    if !matches!(kind.text.trim(), "turing" | "turingbb") {
        let message =
            format!("this JFLAP file holds {}, not a Turing machine", describe(kind.text.trim()));
        return refuse(kind, &message, "only files of the type `turing` run here");
    }
    let Some(tapes) = root.child("tapes") else { return Some(1) };
    match tapes.text.trim().parse() {
        Ok(count @ 1..=MOST_TAPES) => Some(count),
        _ => {
            let message = format!(
                "a JFLAP machine has 1 to {MOST_TAPES} tapes, not {}",
                quote(tapes.text.trim())
            );
            refuse(tapes, &message, "for more tapes, write the machine in tms")
        }
    }
}

fn describe(kind: &str) -> String {
    match kind {
        "fa" => "a finite automaton",
        "pda" => "a pushdown automaton",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        "lsystem" => "an L-system",
        _ if kind.contains("pumping lemma") => "a pumping lemma game",
        _ => return format!("something of the type {}", quote(kind)),
    }
    .into()
}
