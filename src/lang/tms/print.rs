//! Prints a converted machine in turingmachinesimulator.com's format.

use crate::{
    lang::target::{Printing, Target, Verdicts, is_plain_character, tidy},
    limits,
    program::Flat,
};

pub const TARGET: Target = Target {
    has_several_halts: true,
    verdicts: Verdicts::Listed,
    most_tapes: limits::TAPES,
    blank: Some(" "),
    can_spell: |name, _| is_plain_character(name) && !matches!(name, "_" | ","),
    state_name: |state| tidy(state.name, |c| matches!(c, ',' | ':' | '/')),
    print,
    ..Target::USUAL
};

fn print(flat: &Flat, _: Printing) -> String {
    // tms requires an accepting state and at least one rule. A machine that lacks either gets an
    // unreachable dummy state for it.
    let mut unused = String::from("unused");
    while flat.states.iter().any(|state| state.name == unused) {
        unused.push('_');
    }
    let accepting = flat.states.iter().filter(|state| state.accepts == Some(true));
    let accepting: Vec<_> = accepting.map(|state| &*state.name).collect();
    let mut text = format!(
        "init: {}\naccept: {}\n\n// A rule is two lines: state, read; then next state, write, move.\n",
        flat.name(0),
        if accepting.is_empty() { unused.clone() } else { accepting.join(", ") }
    );
    let symbol = |index: usize| flat.symbols[index].replace(' ', "_");
    let mut has_rules = false;
    for from in &flat.states {
        for (index, rule) in from.rules().enumerate() {
            if index == 0 {
                text += &format!("\n// --- {} ---\n", from.name);
            }
            let cells = |side: usize| -> Vec<_> {
                rule.tapes
                    .iter()
                    .flat_map(|tape| tape.symbols)
                    .map(|pair| symbol(pair[side]))
                    .collect()
            };
            let moves: Vec<_> = rule.tapes.iter().map(|tape| tape.way(["<", "-", ">"])).collect();
            text += &format!("\n{},{}\n", from.name, cells(0).join(","));
            text +=
                &format!("{},{},{}\n", flat.name(rule.next), cells(1).join(","), moves.join(","));
            has_rules = true;
        }
    }
    if !has_rules {
        let [blanks, stays] = [",_", ",-"].map(|field| field.repeat(flat.tape_count()));
        text += &format!("\n{unused}{blanks}\n{unused}{blanks}{stays}\n");
    }
    text
}
