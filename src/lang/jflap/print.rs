//! Prints a converted machine as a file that both JFLAP 7.0 and 7.1 can open.

use std::collections::VecDeque;

use super::kind::MOST_TAPES;
use crate::{
    lang::target::{Printing, Target, Verdicts, is_plain_character, tidy},
    program::{Flat, ListedRule, StateId},
};

pub const TARGET: Target = Target {
    has_several_halts: true,
    verdicts: Verdicts::OnEntry,
    most_tapes: MOST_TAPES,
    blank: Some(" "),
    input_space: "□",
    // JFLAP 7.1 fails when it reads `}`, and does not open a file with a symbol above U+FFFF.
    can_spell: |name, _| {
        is_plain_character(name)
            && !name.contains(['~', '!', '□', '}'])
            && !name.contains(|character| character > '\u{ffff}')
            && !name.contains(is_outside_xml)
    },
    state_name: |state| tidy(state.name, is_outside_xml),
    print,
    ..Target::USUAL
};

fn is_outside_xml(character: char) -> bool {
    matches!(character, '\u{fffe}' | '\u{ffff}')
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn print(flat: &Flat, _: Printing) -> String {
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>turing</type>\n",
    );
    if flat.tape_count() > 1 {
        text += &format!("\t<tapes>{}</tapes>\n", flat.tape_count());
    }
    text += "\t<automaton>\n";
    // States are written as `<state>` and not as `<block>`, because JFLAP 7.1 cannot open a machine
    // that has both blocks and several tapes.
    for (id, (state, [x, y])) in flat.states.iter().zip(positions(flat)).enumerate() {
        text += &format!(
            "\t\t<state id=\"{id}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{}{}</state>\n",
            escape(&state.name),
            if id == 0 { "<initial/>" } else { "" },
            if state.accepts == Some(true) { "<final/>" } else { "" },
        );
    }
    for (from, state) in flat.states.iter().enumerate() {
        text.extend(state.rules().map(|rule| transition(flat, from, &rule)));
    }
    text + "\t</automaton>\n</structure>\n"
}

fn transition(flat: &Flat, from: StateId, rule: &ListedRule) -> String {
    let spell =
        |symbol: usize| if symbol == 0 { String::new() } else { escape(&flat.symbols[symbol]) };
    let mut text = format!("\t\t<transition><from>{from}</from><to>{}</to>", rule.next);
    for (number, tape) in (1..).zip(&rule.tapes) {
        let which =
            if rule.tapes.len() > 1 { format!(" tape=\"{number}\"") } else { String::new() };
        let [read, write] =
            tape.symbols.map_or_else(|| ["~".into(), "~".into()], |pair| pair.map(spell));
        for (name, value) in
            [("read", &*read), ("write", &write), ("move", tape.way(["L", "S", "R"]))]
        {
            text += &match value {
                "" => format!("<{name}{which}/>"),
                _ => format!("<{name}{which}>{value}</{name}>"),
            };
        }
    }
    text + "</transition>\n"
}

/// Lays out the states in columns, by their distance from the start state. Every second column is
/// shifted down, so that an edge which skips a column passes between that column's states.
fn positions(flat: &Flat) -> Vec<[usize; 2]> {
    const MARGIN: usize = 100;
    const SPACING: usize = 180;
    let mut columns = vec![None; flat.states.len()];
    // A state that is unreachable from the start begins a new search in the first column.
    let (mut queue, mut roots) = (VecDeque::new(), (0..columns.len()).map(|state| (state, 0)));
    while let Some((state, column)) = queue.pop_front().or_else(|| roots.next()) {
        if columns[state].is_none() {
            columns[state] = Some(column);
            queue.extend(flat.states[state].rules().map(|rule| (rule.next, column + 1)));
        }
    }
    let mut filled = vec![0; columns.len()];
    let position = |column: Option<usize>| {
        let column = column.unwrap_or(0);
        let row = filled[column];
        filled[column] += 1;
        [MARGIN + column * SPACING, MARGIN + row * SPACING + column % 2 * SPACING / 2]
    };
    columns.into_iter().map(position).collect()
}
