//! Prints a converted machine in bbchallenge's standard text format.

use super::names::{LETTERS, MOST_SYMBOLS};
use crate::{
    lang::target::{Moves, Printing, Target, Verdicts},
    program::Flat,
};

pub const TARGET: Target = Target {
    moves: Moves::LeftOrRight,
    // A missing rule cannot be printed as `---`, because that writes a 1 as it halts.
    needs_every_rule: true,
    // The letter `Z` is reserved for the halt state.
    most: (LETTERS.len() - 1, MOST_SYMBOLS),
    blank: Some("0"),
    can_spell: |name, symbols| matches!(name.as_bytes(), [digit @ b'0'..=b'9'] if usize::from(digit - b'0') < symbols),
    state_name: |state| {
        state.index.and_then(|index| LETTERS.get(index..=index)).unwrap_or("Z").into()
    },
    verdicts: Verdicts::Never,
    print,
    ..Target::USUAL
};

fn print(flat: &Flat, _: Printing) -> String {
    let mut rows = Vec::new();
    for from in flat.working_states() {
        let mut triples = vec![String::new(); flat.symbols.len()];
        for (read, to) in from.transitions() {
            let place: usize = flat.symbols[read].parse().unwrap_or_default();
            triples[place] =
                [&flat.symbols[to.write], to.way(["L", "R", "R"]), flat.name(to.next)].concat();
        }
        rows.push(triples.concat());
    }
    rows.join("_") + "\n"
}
