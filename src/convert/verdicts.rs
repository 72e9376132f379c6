//! Keeps acceptance and rejection, in whatever way the target says them.

use rustc_hash::FxHashSet;

use super::{
    edit::{fill_gaps, halt_state},
    refusal::{Refusal, too_large},
    report::Conversion,
};
use crate::{
    lang::{
        Definition,
        target::{StateNaming, Verdicts},
    },
    limits,
    program::{Flat, FlatState, ListedRule, TapeStep, verdict_in_name},
};

pub fn fit(flat: &mut Flat, language: &Definition, report: &mut Conversion) -> Result<(), Refusal> {
    let (name, target) = (language.name, language.target);
    match target.verdicts {
        Verdicts::Never => {
            if flat.states.iter().any(|state| state.accepts.is_some() && state.can_stop()) {
                report.notes.push(format!("a run in {name} does not say whether it accepts"));
            }
            flat.states.iter_mut().for_each(|state| state.accepts = None);
        }
        // Every gap is about to be filled anyway. Halt states get telling names in the renaming.
        Verdicts::ByName if target.needs_every_rule => {}
        Verdicts::ByName => {
            let is_misnamed = |index, state: &FlatState| {
                let naming =
                    StateNaming { name: &state.name, index: Some(index), is_only_halt: false };
                verdict_in_name(&(target.state_name)(naming)) != state.accepts
            };
            if fill_gaps(flat, is_misnamed)? {
                report.note_more_steps(format!(
                    "the last state's name gives the verdict in {name}, so a halt for want of a rule takes one more step, to such a state"
                ));
            }
        }
        Verdicts::Listed => give_every_state_a_verdict(flat, name, report),
        Verdicts::OnEntry => {
            give_every_state_a_verdict(flat, name, report);
            if move_acceptance_to_halts(flat)? {
                report.note_more_steps(format!(
                    "a final state ends the run at once in {name}, so an accepting state with rules takes one more step, to a final one"
                ));
            }
        }
    }
    Ok(())
}

/// A machine that never accepts by name has done its job when it reaches a halt state.
fn give_every_state_a_verdict(flat: &mut Flat, language: &str, report: &mut Conversion) {
    let stopping = || flat.states.iter().filter(|state| state.can_stop());
    let halts_accept = stopping().all(|state| state.accepts != Some(true));
    if stopping().any(|state| state.accepts.is_none()) {
        let outcome =
            if halts_accept { "accepts in a halt state, and otherwise rejects" } else { "rejects" };
        report.notes.push(format!(
            "every run ends with a verdict in {language}: one that had none now {outcome}"
        ));
    }
    for state in &mut flat.states {
        state.accepts.get_or_insert(halts_accept && state.halts());
    }
}

/// Only states without rules accept from now on. Returns whether rules were added that lead there.
fn move_acceptance_to_halts(flat: &mut Flat) -> Result<bool, Refusal> {
    let goes_on = |state: &FlatState| state.accepts == Some(true) && state.rules().next().is_some();
    let passed: Vec<_> = (0..flat.states.len()).filter(|&id| goes_on(&flat.states[id])).collect();
    let mut is_changed = fill_gaps(flat, |_, state| goes_on(state))?;
    let mut room = limits::CONVERTED_ENTRIES / flat.tape_count();
    let mut halt = None;
    for id in passed {
        let gaps = unlisted(flat, &flat.states[id].list, room)
            .ok_or_else(|| too_large(flat.states[id].span))?;
        room -= gaps.len();
        for tapes in gaps {
            let next = halt.map_or_else(|| halt_state(flat, Some(true)), Ok)?;
            (halt, is_changed) = (Some(next), true);
            flat.states[id].list.push(ListedRule { tapes, next });
        }
        flat.states[id].accepts = Some(false);
    }
    Ok(is_changed)
}

/// Rules that change nothing, for all that `list` does not read; `None` if more than `most`. Each
/// follows a listed rule for some tapes, differs on the next, and takes anything on the rest.
fn unlisted(flat: &Flat, list: &[ListedRule], most: usize) -> Option<Vec<Vec<TapeStep>>> {
    let reads = |rule: &ListedRule| -> Vec<_> {
        rule.tapes.iter().flat_map(|tape| tape.symbols).map(|[read, _]| read).collect()
    };
    let listed: Vec<_> = list.iter().map(reads).collect();
    let mut starts: Vec<_> =
        listed.iter().flat_map(|read| (0..=read.len()).map(|length| &read[..length])).collect();
    let mut known = FxHashSet::default();
    starts.retain(|&start| known.insert(start));
    let mut gaps = Vec::new();
    for &start in starts.iter().filter(|start| start.len() < flat.tape_count()) {
        for read in (0..flat.symbols.len()).map(|symbol| [start, &[symbol]].concat()) {
            if !known.contains(&read[..]) {
                let step = |tape| TapeStep {
                    symbols: read.get(tape).map(|&symbol| [symbol; 2]),
                    shift: 0,
                };
                gaps.push((0..flat.tape_count()).map(step).collect());
            }
        }
        (gaps.len() <= most).then_some(())?;
    }
    Some(gaps)
}
