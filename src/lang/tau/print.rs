//! Prints a converted machine as tau.

use super::grammar::{is_name, is_name_char};
use crate::{
    lang::target::{Printing, StateNaming, Target, columns, tidy},
    program::Flat,
};

pub const TARGET: Target = Target {
    needs_every_rule: true,
    holds_tape: true,
    can_spell: |name, _| is_name(name),
    state_name,
    print,
    ..Target::USUAL
};

fn state_name(StateNaming { name, index, .. }: StateNaming) -> String {
    match tidy(name, |c| !is_name_char(&c)).trim_start_matches('_') {
        "" => "state".into(),
        // In a program without an `end` entry, a state named `HALT` halts, so a working state must
        // not have that name.
        "HALT" if index.is_some() => "HALT_".into(),
        name => name.into(),
    }
}

fn print(flat: &Flat, _: Printing) -> String {
    let mut text = format!("symbols = {}\nblank = {}\n", flat.symbols.join(", "), flat.symbols[0]);
    if !flat.tape.is_empty() {
        text += &format!("tape = {}\n", flat.tape_text(", "));
    }
    text += &format!("start = {}\n", flat.name(0));
    if let Some(end) = flat.states.iter().find(|state| state.halts()) {
        text += &format!("end = {}\n", end.name);
    }
    text += "---\n";
    for from in flat.working_states() {
        let rows: Vec<_> = from
            .transitions()
            .map(|(read, to)| {
                vec![
                    format!("  {}", flat.symbols[read]),
                    format!("= {},", flat.symbols[to.write]),
                    to.way(["LEFT,", "STAY,", "RIGHT,"]).into(),
                    flat.name(to.next).into(),
                ]
            })
            .collect();
        text += &format!("\n{} {{\n{}}}\n", from.name, columns(&rows));
    }
    text
}
