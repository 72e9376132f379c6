//! Prints a converted machine as turingmachine.io's YAML.

use crate::{
    lang::target::{Moves, Printing, Target, columns, is_plain_character, tidy},
    program::Flat,
};

pub const TARGET: Target = Target {
    moves: Moves::LeftOrRight,
    has_several_halts: true,
    holds_tape: true,
    // The site requires a symbol to be one UTF-16 code unit, which also limits the number of
    // symbols.
    can_spell: |name, _| (is_plain_character(name) && name < "\u{fffe}") || name == " ",
    most: (usize::MAX, 40_000),
    // YAML limits a key to 1,024 characters, and treats `<<` as its merge key.
    state_name: |state| tidy(state.name, |c| c == '<').chars().take(200).collect(),
    print,
    ..Target::USUAL
};

pub fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// Writes `text` as a YAML scalar. It is quoted unless the site's YAML parser would read it back
/// unchanged without quotes.
pub fn scalar(text: &str) -> String {
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
        && !["null", "true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word));
    let is_number = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    if is_word || is_number { text.into() } else { quoted(text) }
}

fn print(flat: &Flat, _: Printing) -> String {
    let mut text = String::new();
    if !flat.tape.is_empty() {
        text += &format!("input: {}\n", quoted(&flat.tape_text("")));
    }
    text += &format!(
        "blank: {}\nstart state: {}\ntable:\n",
        quoted(&flat.symbols[0]),
        scalar(flat.name(0))
    );
    for (state, from) in flat.states.iter().enumerate() {
        let mut groups: Vec<(Vec<String>, String)> = Vec::new();
        for (read, to) in from.transitions() {
            let way = to.way(["L", "R", "R"]);
            let movement = if to.next == state {
                way.into()
            } else {
                format!("{way}: {}", scalar(flat.name(to.next)))
            };
            let instruction = match (to.write == read, to.next == state) {
                (true, true) => movement,
                (true, false) => format!("{{{movement}}}"),
                (false, _) => format!("{{write: {}, {movement}}}", scalar(&flat.symbols[to.write])),
            };
            let symbol = scalar(&flat.symbols[read]);
            match groups
                .iter_mut()
                .rev()
                .take(16)
                .find(|(symbols, other)| *other == instruction && symbols.len() < 64)
            {
                Some((symbols, _)) => symbols.push(symbol),
                None => groups.push((vec![symbol], instruction)),
            }
        }
        let rows: Vec<_> = groups
            .into_iter()
            .map(|(symbols, instruction)| match &symbols[..] {
                [only] => vec![format!("    {only}:"), instruction],
                several => vec![format!("    [{}]:", several.join(", ")), instruction],
            })
            .collect();
        text += &format!("  {}:\n{}", scalar(&from.name), columns(&rows));
    }
    text
}
