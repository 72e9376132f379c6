//! Converts tur's halt texts, which are written on the tape when the machine halts, into ordinary
//! states that write the same symbols.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    edit::{add_moving_state, halt_state},
    refusal::Refusal,
    report::Conversion,
};
use crate::{
    diagnostic::quote,
    program::{Flat, Program, StateId, Symbol, Transition},
    source::Span,
};

/// Sends every halt that has a halt text through new states that write the text.
///
/// `kept` gives the program's state for each row of the table, and `index_of` gives a symbol's
/// index in the table.
pub fn write_by_rules(
    flat: &mut Flat,
    program: &Program,
    kept: &[StateId],
    index_of: impl Fn(Symbol) -> usize,
    report: &mut Conversion,
) -> Result<(), Refusal> {
    // This map gives the first state that writes a text, for each pair of text and verdict.
    let mut writers = FxHashMap::default();
    let mut noted = FxHashSet::default();
    // This map gives the index of each state's first halt text. The key `None` is for any state.
    let first_text_of: FxHashMap<_, _> =
        program.halt_texts.iter().enumerate().rev().map(|(at, text)| (text.state, at)).collect();
    let is_halt = |number: usize| program.states[kept[number]].halts;
    for (number, &state) in kept.iter().enumerate().filter(|&(number, _)| !is_halt(number)) {
        let first = [Some(state), None].iter().filter_map(|state| first_text_of.get(state)).min();
        let found = first.map(|&index| (index, &program.halt_texts[index]));
        let Some((index, text)) = found.filter(|(_, text)| !text.text.is_empty()) else { continue };
        flat.states[number].row.resize(flat.symbols.len(), None);
        for read in 0..flat.symbols.len() {
            let step = flat.states[number].row[read];
            if step.is_some_and(|step| !is_halt(step.next)) {
                continue;
            }
            let accepts = flat.states[step.map_or(number, |step| step.next)].accepts;
            let writer = match writers.get(&(index, accepts)) {
                Some(&writer) => writer,
                None => {
                    let cells: Vec<_> = text.text.iter().map(|&symbol| index_of(symbol)).collect();
                    if noted.insert(cells.clone()) {
                        note(flat, &cells, report);
                    }
                    write_text(flat, &cells, accepts, text.span)?
                }
            };
            writers.insert((index, accepts), writer);
            flat.states[number].row[read] = match step {
                Some(step) => Some(Transition { next: writer, ..step }),
                None => flat.states[writer].row[0],
            };
        }
    }
    Ok(())
}

fn note(flat: &Flat, text: &[usize], report: &mut Conversion) {
    let spelt: String = text.iter().map(|&symbol| &*flat.symbols[symbol]).collect();
    report.note_more_steps(format!(
        "the halt text {} is written by rules, which takes {} more steps",
        quote(&spelt),
        text.len()
    ));
}

/// Adds states that write `text` from left to right and then halt. Returns the first of them.
fn write_text(
    flat: &mut Flat,
    text: &[usize],
    accepts: Option<bool>,
    span: Span,
) -> Result<StateId, Refusal> {
    let mut next = halt_state(flat, accepts)?;
    for (index, &write) in text.iter().enumerate().rev() {
        next = add_moving_state(
            flat,
            format!("text{}", index + 1),
            Some(write),
            Transition { write, shift: 1, next, span },
        )?;
    }
    Ok(next)
}
