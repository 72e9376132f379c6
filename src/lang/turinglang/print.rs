//! Prints a converted machine as a TuringLang script.

use super::grammar::COMMANDS;
use crate::{
    lang::target::{Printing, StateNaming, Target, Verdicts, columns, is_plain_character, tidy},
    program::Flat,
};

pub const TARGET: Target = Target {
    needs_every_rule: true,
    places_head: true,
    holds_tape: true,
    can_spell: |name, _| is_plain_character(name) && name != "#",
    state_name,
    is_bounded: true,
    verdicts: Verdicts::Never,
    print,
    ..Target::USUAL
};

fn state_name(StateNaming { name, index, .. }: StateNaming) -> String {
    match name {
        _ if index.is_none() => "H".into(),
        _ if ["H", "INIT"].contains(&name) || COMMANDS.contains(&name) => format!("{name}_"),
        _ => tidy(name, |c| c == '#'),
    }
}

fn print(flat: &Flat, Printing { padding }: Printing) -> String {
    let blank = &flat.symbols[0];
    let mut rows = Vec::new();
    for from in flat.working_states() {
        let branches = from.transitions().map(|(read, to)| {
            [
                &flat.symbols[read],
                &flat.symbols[to.write],
                to.way(["L", "X", "R"]),
                flat.name(to.next),
            ]
            .concat()
        });
        let start = rows.is_empty().then(|| "INIT".into());
        rows.push([from.name.clone()].into_iter().chain(branches).chain(start).collect());
    }
    format!(
        "ALPHABET [{}]\nTAPE [{}]\nELONGATE L {blank} {padding}\nELONGATE R {blank} {padding}\nHEAD {}\n\n{}\nRUN\nCUT {blank}\nREAD\n",
        flat.symbols.concat(),
        flat.tape_text("") + if flat.head < flat.tape.len() { "" } else { blank },
        u64::from(padding) + flat.head as u64,
        columns(&rows),
    )
}
