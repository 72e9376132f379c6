//! Rewrites a table to do without what the target language lacks.

use rustc_hash::FxHashMap;

use super::{
    refusal::{Refusal, too_large},
    report::Conversion,
};
use crate::{
    diagnostic::{quote, quote_list},
    lang::{Definition, target::Moves},
    limits,
    program::{Flat, FlatState, StateId, Transition},
    source::Span,
};

pub fn fit(flat: &mut Flat, language: &Definition, report: &mut Conversion) -> Result<(), Refusal> {
    let (name, target) = (language.name, language.target);
    let mut change_steps = |note: String| {
        report.notes.push(note);
        report.same_steps = false;
    };
    if flat.head > 0 && !target.places_head {
        change_steps(format!(
            "the head starts on the input's first cell in {name}, so it first takes {} steps to its place",
            flat.head
        ));
        walk_to_head(flat)?;
    }
    let (stays, leaps) = split_moves(flat, target.moves)?;
    if stays {
        change_steps(format!(
            "there is no stay in {name}, so each becomes a move there and back: one more step"
        ));
    }
    if leaps {
        change_steps(format!(
            "the head moves one cell at a time in {name}, so a longer move takes a step for each cell"
        ));
    }
    if target.needs_every_rule && fill_gaps(flat)? {
        change_steps(format!(
            "every symbol needs a rule in {name}, so a halt for want of a rule takes one more step"
        ));
    }
    drop_unused_halts(flat);
    let halts: Vec<_> =
        flat.states.iter().filter(|state| state.halts()).map(|state| &*state.name).collect();
    if halts.len() > 1 && !target.has_several_halts {
        report.notes.push(format!(
            "there is one halt state in {name}, so {} can no longer be told apart",
            quote_list(&halts)
        ));
        merge_halts(flat, report);
    }
    check_size(flat, language)
}

fn transitions(flat: &mut Flat) -> impl Iterator<Item = &mut Transition> {
    flat.states.iter_mut().flat_map(|state| state.row.iter_mut().flatten())
}

fn add_state(
    flat: &mut Flat,
    name: String,
    span: Span,
    row: Vec<Option<Transition>>,
) -> Result<StateId, Refusal> {
    if flat.states.len() * flat.symbols.len() > limits::CONVERTED_ENTRIES {
        return Err(too_large(span));
    }
    flat.states.push(FlatState { name, row, is_helper: true, span });
    Ok(flat.states.len() - 1)
}

/// A state that moves on whatever it reads; it writes `write`, or else leaves the cell.
fn add_mover(
    flat: &mut Flat,
    name: String,
    write: Option<usize>,
    step: Transition,
) -> Result<StateId, Refusal> {
    let row = (0..flat.symbols.len())
        .map(|read| Some(Transition { write: write.unwrap_or(read), ..step }))
        .collect();
    add_state(flat, name, step.span, row)
}

/// A halt state that stands for no outcome in particular.
fn plain_halt(flat: &mut Flat) -> Result<StateId, Refusal> {
    let existing = flat.states.iter().position(|state| {
        state.halts()
            && (state.is_helper || ["H", "Z", "0", "halt", "HALT"].contains(&&*state.name))
    });
    existing.map_or_else(|| add_state(flat, "halt".into(), Span::default(), Vec::new()), Ok)
}

/// Returns the first of the states that write `text` rightwards and halt.
pub fn write_text(flat: &mut Flat, text: &[usize], span: Span) -> Result<StateId, Refusal> {
    let mut next = plain_halt(flat)?;
    for (index, &write) in text.iter().enumerate().rev() {
        next = add_mover(
            flat,
            format!("text{}", index + 1),
            Some(write),
            Transition { write, shift: 1, next, span },
        )?;
    }
    Ok(next)
}

fn walk_to_head(flat: &mut Flat) -> Result<(), Refusal> {
    let shift = std::mem::take(&mut flat.head) as i64;
    add_mover(
        flat,
        "begin".into(),
        None,
        Transition { write: 0, shift, next: 0, span: Span::default() },
    )?;
    flat.states.rotate_right(1);
    transitions(flat).for_each(|step| step.next += 1);
    Ok(())
}

/// Returns whether there were stays, and long moves, that now take more steps.
fn split_moves(flat: &mut Flat, moves: Moves) -> Result<(bool, bool), Refusal> {
    let (mut stays, mut leaps) = (false, false);
    // By where they lead and how far they still have to go. New states are split in their turn.
    let mut helpers: FxHashMap<(StateId, i64), StateId> = FxHashMap::default();
    let mut state = 0;
    while state < flat.states.len() && moves != Moves::AnyLength {
        for read in 0..flat.states[state].row.len() {
            let Some(step) = flat.states[state].row[read] else { continue };
            let shift = if step.shift == 0 && moves == Moves::LeftOrRight {
                1
            } else {
                step.shift.signum()
            };
            let (mut next, rest) = (step.next, step.shift - shift);
            // Where the head ends up after a halt shows in no output.
            if rest != 0 && !flat.states[next].halts() {
                (stays, leaps) = (stays || step.shift == 0, leaps || step.shift != 0);
                next = match helpers.get(&(next, rest)) {
                    Some(&helper) => helper,
                    None => {
                        let way = if rest < 0 { "left" } else { "right" };
                        add_mover(
                            flat,
                            format!("{}_{way}{}", flat.name(next), rest.abs()),
                            None,
                            Transition { shift: rest, ..step },
                        )?
                    }
                };
                helpers.insert((step.next, rest), next);
            }
            flat.states[state].row[read] = Some(Transition { shift, next, ..step });
        }
        state += 1;
    }
    Ok((stays, leaps))
}

/// Returns whether there were any.
fn fill_gaps(flat: &mut Flat) -> Result<bool, Refusal> {
    if flat.states.iter().all(|state| state.row.iter().all(Option::is_some)) {
        return Ok(false);
    }
    let next = plain_halt(flat)?;
    for state in &mut flat.states {
        for (write, step) in state.row.iter_mut().enumerate() {
            step.get_or_insert(Transition { write, shift: 0, next, span: state.span });
        }
    }
    Ok(true)
}

fn drop_unused_halts(flat: &mut Flat) {
    let mut is_used: Vec<_> = flat.states.iter().map(|state| !state.halts()).collect();
    transitions(flat).for_each(|step| is_used[step.next] = true);
    let (mut numbers, mut kept) = (Vec::new(), Vec::new());
    for (state, is_used) in std::mem::take(&mut flat.states).into_iter().zip(is_used) {
        numbers.push(kept.len());
        kept.extend(is_used.then_some(state));
    }
    flat.states = kept;
    transitions(flat).for_each(|step| step.next = numbers[step.next]);
}

fn merge_halts(flat: &mut Flat, report: &mut Conversion) {
    let halts: Vec<_> = flat.states.iter().map(FlatState::halts).collect();
    let first = halts.iter().position(|&halts| halts).unwrap_or_default();
    transitions(flat).filter(|step| halts[step.next]).for_each(|step| step.next = first);
    // The renaming fills in the name that they come to share.
    let merged = flat.states.iter().filter(|state| state.halts() && !state.is_helper);
    report.renamed_states.extend(merged.map(|state| (state.name.clone(), String::new())));
    (flat.states[first].name, flat.states[first].is_helper) = ("halt".into(), true);
    drop_unused_halts(flat);
}

fn check_size(flat: &Flat, language: &Definition) -> Result<(), Refusal> {
    let (most_states, most_symbols) = language.target.most;
    let hint = "convert it to another language";
    if let Some(extra) = flat.working_states().nth(most_states) {
        let message = format!(
            "the {} format has room for {most_states} states, but this needs {}; {} is one too many",
            language.name,
            flat.working_states().count(),
            quote(&extra.name)
        );
        return Err(Refusal::size(extra.span, message, hint));
    }
    if flat.symbols.len() > most_symbols {
        let mut steps = flat.states.iter().flat_map(FlatState::transitions);
        let span = steps
            .find(|(_, step)| step.write >= most_symbols)
            .map(|(_, step)| step.span)
            .unwrap_or_default();
        let message = format!(
            "the {} format has room for {most_symbols} symbols, but this uses {}",
            language.name,
            flat.symbols.len()
        );
        return Err(Refusal::size(span, message, hint));
    }
    Ok(())
}
