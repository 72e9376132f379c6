//! Rewrites a transition table so that it uses only features that the target language has.

use rustc_hash::FxHashMap;

use super::{
    edit::{add_missing_rules, add_moving_state, transitions},
    refusal::Refusal,
    report::Conversion,
    verdicts,
};
use crate::{
    diagnostic::{quote, quote_list},
    lang::{Definition, target::Moves},
    program::{Flat, FlatState, StateId, Transition},
    source::Span,
};

pub fn fit(flat: &mut Flat, language: &Definition, report: &mut Conversion) -> Result<(), Refusal> {
    let (name, target) = (language.name, language.target);
    if flat.head > 0 && !target.places_head {
        report.note_more_steps(format!(
            "the head starts on the input's first cell in {name}, so it first takes {} steps to reach its original position",
            flat.head
        ));
        walk_to_head(flat)?;
    }
    verdicts::fit(flat, language, report)?;
    // Only JFLAP and tms have several tapes, and neither needs the rewrites below.
    if flat.tape_count() > 1 {
        return Ok(());
    }
    let (stays, long_moves) = split_moves(flat, target.moves)?;
    if stays {
        report.note_more_steps(format!(
            "there is no stay in {name}, so each stay becomes a move right and a move left, which takes one more step"
        ));
    }
    if long_moves {
        report.note_more_steps(format!(
            "the head moves one cell at a time in {name}, so a longer move takes a step for each cell"
        ));
    }
    if target.needs_every_rule && add_missing_rules(flat, |_, _| true)? {
        report.note_more_steps(format!(
            "every symbol needs a rule in {name}, so a run that halted because no rule matched now takes one more step"
        ));
    }
    // A language that lists its accepting states keeps them all, even one that no rule leads to.
    drop_unused_halts(flat, |state| target.verdicts.are_listed() && state.accepts == Some(true));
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

/// Puts the head on the input's first cell, and adds a new start state that moves it to the cell
/// where it used to start.
fn walk_to_head(flat: &mut Flat) -> Result<(), Refusal> {
    let shift = std::mem::take(&mut flat.head) as i64;
    add_moving_state(
        flat,
        "begin".into(),
        None,
        Transition { write: 0, shift, next: 0, span: Span::default() },
    )?;
    flat.states.rotate_right(1);
    transitions(flat).for_each(|step| step.next += 1);
    Ok(())
}

/// Replaces the moves that the target lacks with single moves through helper states. A stay becomes
/// a move right and a move left, and a long move becomes one move for each cell.
///
/// Returns whether any stay, and whether any long move, now takes more steps.
fn split_moves(flat: &mut Flat, moves: Moves) -> Result<(bool, bool), Refusal> {
    let (mut stays, mut long_moves) = (false, false);
    // A helper state is keyed by the state that it leads to and the distance that remains. The loop
    // also visits the helpers that it adds, and so splits their moves too.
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
            // No output shows the head's last position, so a move into a halt state needs no
            // helper.
            if rest != 0 && !flat.states[next].halts() {
                (stays, long_moves) = (stays || step.shift == 0, long_moves || step.shift != 0);
                next = match helpers.get(&(next, rest)) {
                    Some(&helper) => helper,
                    None => {
                        let way = if rest < 0 { "left" } else { "right" };
                        add_moving_state(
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
    Ok((stays, long_moves))
}

/// Removes the halt states that no rule leads to, except those for which `must_keep` is true.
fn drop_unused_halts(flat: &mut Flat, must_keep: impl Fn(&FlatState) -> bool) {
    let mut is_used: Vec<_> =
        flat.states.iter().map(|state| !state.halts() || must_keep(state)).collect();
    transitions(flat).for_each(|step| is_used[step.next] = true);
    let (mut numbers, mut kept) = (Vec::new(), Vec::new());
    for (state, is_used) in std::mem::take(&mut flat.states).into_iter().zip(is_used) {
        numbers.push(kept.len());
        kept.extend(is_used.then_some(state));
    }
    flat.states = kept;
    transitions(flat).for_each(|step| step.next = numbers[step.next]);
}

/// Replaces all halt states with one, for a target that has only one.
fn merge_halts(flat: &mut Flat, report: &mut Conversion) {
    let halts: Vec<_> = flat.states.iter().map(FlatState::halts).collect();
    let first = halts.iter().position(|&halts| halts).unwrap_or_default();
    transitions(flat).filter(|step| halts[step.next]).for_each(|step| step.next = first);
    // The new name stays empty here. `rename` fills it in once it has named the merged state.
    let merged = flat.states.iter().filter(|state| state.halts() && !state.is_helper);
    report.renamed_states.extend(merged.map(|state| (state.name.clone(), String::new())));
    let verdict = flat.states[first].accepts;
    if flat.states.iter().any(|state| state.halts() && state.accepts != verdict) {
        report.notes.push("with one halt state, a run no longer says whether it accepts".into());
        flat.states[first].accepts = None;
    }
    (flat.states[first].name, flat.states[first].is_helper) = ("halt".into(), true);
    drop_unused_halts(flat, |_| false);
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
