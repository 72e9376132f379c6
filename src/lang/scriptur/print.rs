//! Prints a converted machine as ScripTur.

use crate::{
    lang::target::{Moves, Printing, Target, Verdicts},
    program::Flat,
};

pub const TARGET: Target = Target {
    moves: Moves::AnyLength,
    blank: Some(" "),
    state_name: |state| state.index.map_or(0, |index| index + 1).to_string(),
    input_space: "\0",
    verdicts: Verdicts::Never,
    print,
    ..Target::USUAL
};

fn print(flat: &Flat, _: Printing) -> String {
    let code = |symbol: usize| {
        flat.symbols[symbol].chars().next().filter(|_| symbol > 0).map_or(0, u32::from)
    };
    let mut text = String::new();
    for from in flat.working_states() {
        let conditions: Vec<_> = from
            .transitions()
            .map(|(read, to)| {
                format!(
                    "({}, {}, {}, {})",
                    code(read),
                    code(to.write),
                    to.shift,
                    flat.name(to.next)
                )
            })
            .collect();
        text += &(conditions.join(" ") + "\n");
    }
    text
}
