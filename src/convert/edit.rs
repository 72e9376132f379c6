//! Small changes to a table, from which the larger ones are made.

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

/// A state that moves on whatever it reads; it writes `write`, or else leaves the cell.
pub fn add_mover(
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

/// The plainest name of a halt state with this verdict.
pub fn halt_name(accepts: Option<bool>) -> &'static str {
    match accepts {
        Some(true) => "accept",
        Some(false) => "reject",
        None => "halt",
    }
}

/// A halt state that stands for this verdict, and for no other outcome in particular.
pub fn halt_state(flat: &mut Flat, accepts: Option<bool>) -> Result<StateId, Refusal> {
    let is_plain = |state: &FlatState| {
        state.is_helper
            || accepts.is_some()
            || ["H", "Z", "0", "halt", "HALT"].contains(&&*state.name)
    };
    let fits = |state: &FlatState| state.halts() && state.accepts == accepts && is_plain(state);
    if let Some(existing) = flat.states.iter().position(fits) {
        return Ok(existing);
    }
    let added = add_state(flat, halt_name(accepts).into(), Span::default(), Vec::new())?;
    flat.states[added].accepts = accepts;
    Ok(added)
}

/// Where a `chosen` state would halt for want of a rule, it now goes to a halt state with its
/// verdict. Returns whether that changed anything.
pub fn fill_gaps(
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
