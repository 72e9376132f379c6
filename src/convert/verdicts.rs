//! Rewrites a transition table so that its runs still accept and reject in the target language,
//! which may express a verdict in another way.

use rustc_hash::FxHashSet;

use super::{
    edit::{add_missing_rules, halt_state},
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
        // In such a target, every run will end in a halt state: the caller adds the missing rules.
        // `rename` then puts the verdict into each halt state's name.
        Verdicts::ByName if target.needs_every_rule => {}
        Verdicts::ByName => {
            let is_misnamed = |index, state: &FlatState| {
                let naming =
                    StateNaming { name: &state.name, index: Some(index), is_only_halt: false };
                verdict_in_name(&(target.state_name)(naming)) != state.accepts
            };
            if add_missing_rules(flat, is_misnamed)? {
                report.note_more_steps(format!(
                    "the last state's name gives the verdict in {name}, so a run that halted because no rule matched now takes one more step, to a state named for its verdict"
                ));
            }
        }
        Verdicts::Listed => give_every_state_a_verdict(flat, name, report),
        Verdicts::OnEntry => {
            give_every_state_a_verdict(flat, name, report);
            if move_acceptance_to_halts(flat)? {
                report.note_more_steps(format!(
                    "a final state ends the run at once in {name}, so an accepting state with rules now takes one more step, to a final state"
                ));
            }
        }
    }
    Ok(())
}

/// Gives a verdict to each state that has none, for a target in which every run accepts or rejects.
///
/// If the machine never accepts, reaching a halt state counts as success, so its halt states now
/// accept. All other states without a verdict reject.
fn give_every_state_a_verdict(flat: &mut Flat, language: &str, report: &mut Conversion) {
    let stopping = || flat.states.iter().filter(|state| state.can_stop());
    let halts_accept = stopping().all(|state| state.accepts != Some(true));
    if stopping().any(|state| state.accepts.is_none()) {
        let outcome =
            if halts_accept { "accepts in a halt state, and otherwise rejects" } else { "rejects" };
        report.notes.push(format!(
            "every run ends with a verdict in {language}: a run that had no verdict now {outcome}"
        ));
    }
    for state in &mut flat.states {
        state.accepts.get_or_insert(halts_accept && state.halts());
    }
}

/// Prepares the table for JFLAP, where a run stops as soon as it enters an accepting state.
///
/// An accepting state that has rules stops accepting. Where none of its rules matches, a new rule
/// leads to an accepting halt state. Returns whether any such rule was added.
fn move_acceptance_to_halts(flat: &mut Flat) -> Result<bool, Refusal> {
    let accepts_and_has_rules =
        |state: &FlatState| state.accepts == Some(true) && state.rules().next().is_some();
    let accepting_with_rules: Vec<_> =
        (0..flat.states.len()).filter(|&id| accepts_and_has_rules(&flat.states[id])).collect();
    let mut is_changed = add_missing_rules(flat, |_, state| accepts_and_has_rules(state))?;
    let mut room = limits::CONVERTED_ENTRIES / flat.tape_count();
    let mut halt = None;
    for id in accepting_with_rules {
        let missing = missing_rules(flat, &flat.states[id].list, room)
            .ok_or_else(|| too_large(flat.states[id].span))?;
        room -= missing.len();
        for tapes in missing {
            let next = halt.map_or_else(|| halt_state(flat, Some(true)), Ok)?;
            (halt, is_changed) = (Some(next), true);
            flat.states[id].list.push(ListedRule { tapes, next });
        }
        flat.states[id].accepts = Some(false);
    }
    Ok(is_changed)
}

/// Builds rules that change no tape, and that match exactly the combinations of symbols that no
/// rule in `list` matches. Returns `None` if that takes more than `most` rules.
///
/// Each new rule reads the same as a listed rule on the first few tapes, another symbol on the next
/// tape, and any symbol on the rest. With the symbols `a` and `b`, and one listed rule that reads
/// `a, a`, the new rules read `b, any` and `a, b`.
fn missing_rules(flat: &Flat, list: &[ListedRule], most: usize) -> Option<Vec<Vec<TapeStep>>> {
    let reads = |rule: &ListedRule| -> Vec<_> {
        rule.tapes.iter().flat_map(|tape| tape.symbols).map(|[read, _]| read).collect()
    };
    let listed: Vec<_> = list.iter().map(reads).collect();
    let mut prefixes: Vec<_> =
        listed.iter().flat_map(|read| (0..=read.len()).map(|length| &read[..length])).collect();
    let mut known = FxHashSet::default();
    prefixes.retain(|&prefix| known.insert(prefix));
    let mut missing = Vec::new();
    for &prefix in prefixes.iter().filter(|prefix| prefix.len() < flat.tape_count()) {
        for read in (0..flat.symbols.len()).map(|symbol| [prefix, &[symbol]].concat()) {
            if !known.contains(&read[..]) {
                let step = |tape| TapeStep {
                    symbols: read.get(tape).map(|&symbol| [symbol; 2]),
                    shift: 0,
                };
                missing.push((0..flat.tape_count()).map(step).collect());
            }
        }
        (missing.len() <= most).then_some(())?;
    }
    Some(missing)
}
