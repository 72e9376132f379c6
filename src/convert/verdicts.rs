//! Keeps acceptance and rejection, in whatever way the target says them.

use super::{edit::fill_gaps, refusal::Refusal, report::Conversion};
use crate::{
    lang::{
        Definition,
        target::{StateNaming, Verdicts},
    },
    program::{Flat, FlatState, verdict_in_name},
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
