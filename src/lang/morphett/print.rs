//! Prints a converted machine in morphett.info's format.

use super::grammar::{TAPE_MARK, is_halt};
use crate::{
    lang::target::{Printing, StateNaming, Target, columns, is_plain_character, tidy},
    program::Flat,
};

pub const TARGET: Target = Target {
    has_several_halts: true,
    places_head: true,
    holds_tape: true,
    blank: Some(" "),
    can_spell: |name, _| is_plain_character(name) && !matches!(name, "_" | "*" | ";"),
    state_name,
    print,
    ..Target::USUAL
};

fn state_name(state: StateNaming) -> String {
    let name = tidy(state.name, |c| matches!(c, ';' | '*'));
    match (state.index, is_halt(&name)) {
        (Some(0), _) => "0".into(),
        (Some(_), true) => format!("not-{name}"),
        (None, false) if state.is_only_halt => "halt".into(),
        (None, false) => format!("halt-{name}"),
        _ => name,
    }
}

fn print(flat: &Flat, _: Printing) -> String {
    let symbol = |index: usize| flat.symbols[index].replace(' ', "_");
    let mut rows = Vec::new();
    for from in flat.working_states() {
        rows.push(Vec::new());
        rows.extend(from.transitions().map(|(read, to)| {
            vec![
                from.name.clone(),
                symbol(read),
                symbol(to.write),
                to.way(["l", "*", "r"]).into(),
                flat.name(to.next).into(),
            ]
        }));
    }
    let mut text = String::from("; state, read, write, move, next state\n");
    if !flat.tape.is_empty() {
        let mut cells: Vec<_> = flat.tape.iter().map(|&index| symbol(index)).collect();
        if flat.head > 0 {
            cells.insert(flat.head, "*".into());
        }
        text += &format!("; {TAPE_MARK} {}\n", cells.concat());
    }
    text + &columns(&rows)
}
