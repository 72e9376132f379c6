//! Small edits to a transition table, which the stages of a conversion share.

use rustc_hash::FxHashMap;

use super::refusal::{Refusal, too_large};
use crate::{
    limits,
    program::{Flat, FlatState, StateId, Transition},
    source::Span,
};

pub fn transitions(flat: &mut Flat) -> impl Iterator<Item = &mut Transition> {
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
    flat.states.push(FlatState {
        name,
        row,
        list: Vec::new(),
        accepts: None,
        is_helper: true,
        span,
    });
    Ok(flat.states.len() - 1)
}

/// Adds a state that takes the same `step` on every symbol. The state writes `write`, or leaves the
/// cell unchanged if `write` is `None`.
pub fn add_moving_state(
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

/// The default name for a halt state with the verdict `accepts`.
pub fn halt_name(accepts: Option<bool>) -> &'static str {
    match accepts {
        Some(true) => "accept",
        Some(false) => "reject",
        None => "halt",
    }
}

/// Finds or adds a halt state with the verdict `accepts`.
///
/// A user's halt state without a verdict is reused only if it has a generic name such as `H`. A
/// name such as `overflow` would say something untrue about the runs that now end there.
pub fn halt_state(flat: &mut Flat, accepts: Option<bool>) -> Result<StateId, Refusal> {
    let is_generic = |state: &FlatState| {
        state.is_helper
            || accepts.is_some()
            || ["H", "Z", "0", "halt", "HALT"].contains(&&*state.name)
    };
    let fits = |state: &FlatState| state.halts() && state.accepts == accepts && is_generic(state);
    if let Some(existing) = flat.states.iter().position(fits) {
        return Ok(existing);
    }
    let added = add_state(flat, halt_name(accepts).into(), Span::default(), Vec::new())?;
    flat.states[added].accepts = accepts;
    Ok(added)
}

/// Gives each `chosen` state a rule for every symbol that it has no rule for. The new rules keep
/// the cell, stay, and go to a halt state with the chosen state's verdict. Returns whether any rule
/// was added.
pub fn add_missing_rules(
    flat: &mut Flat,
    chosen: impl Fn(StateId, &FlatState) -> bool,
) -> Result<bool, Refusal> {
    let mut halts = FxHashMap::default();
    for id in 0..flat.states.len() {
        let state @ &FlatState { accepts, span, .. } = &flat.states[id];
        if !state.row.iter().any(Option::is_none) || !chosen(id, state) {
            continue;
        }
        let next = match halts.get(&accepts) {
            Some(&halt) => halt,
            None => halt_state(flat, accepts)?,
        };
        halts.insert(accepts, next);
        for (write, step) in flat.states[id].row.iter_mut().enumerate() {
            step.get_or_insert(Transition { write, shift: 0, next, span });
        }
    }
    Ok(!halts.is_empty())
}
