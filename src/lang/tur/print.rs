//! Prints a converted machine as tur.

use crate::{
    lang::{
        syntax::single_char,
        target::{Printing, StateNaming, Target, columns, tidy},
    },
    program::Flat,
};

pub const TARGET: Target = Target {
    has_several_halts: true,
    blank: Some(" "),
    state_name,
    bare_name: |name| {
        name.strip_prefix('\'')
            .or_else(|| name.strip_prefix('"')?.strip_suffix('"'))
            .unwrap_or(name)
    },
    print,
    ..Target::USUAL
};

fn state_name(state: StateNaming) -> String {
    match state {
        StateNaming { index: Some(0), .. } => "0".into(),
        StateNaming { is_only_halt: true, .. } => "H".into(),
        StateNaming { name: "H", .. } => "H_".into(),
        StateNaming { name, .. } => tidy(name, |c| "\"'#;".contains(c)),
    }
}

fn print(flat: &Flat, _: Printing) -> String {
    let state = |name: &str| single_char(name).map_or_else(|| format!("\"{name}\""), String::from);
    let symbol = |index: usize| match &*flat.symbols[index] {
        " " => "'_".into(),
        // Without quotes, `_` and `*` would get warnings as mistaken spellings of the blank and the
        // wildcard.
        mark @ ("_" | "*") => format!("\"{mark}\""),
        quote @ ("'" | "\"") => format!("'{quote}"),
        other => other.to_owned(),
    };
    let mut rows = Vec::new();
    for from in flat.working_states() {
        for (read, to) in from.transitions() {
            let mut row = vec![state(&from.name), symbol(read), symbol(to.write)];
            if to.shift != 0 || flat.name(to.next) != "H" {
                row.push(to.way(["L", "_", "R"]).into());
            }
            row.push(state(flat.name(to.next)));
            rows.push(row);
        }
    }
    columns(&rows)
}
