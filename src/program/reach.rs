//! Which rules can fire, and which states they lead to.

use super::{rule::Rule, state::StateId, symbol::CoveredSymbols};

/// Returns the rules in `order` that can fire, leaving out each rule whose symbols are all taken by
/// earlier rules. `order` holds the indices of one state's rules, in order of precedence. With
/// several tapes, a rule hides later ones only if it accepts any symbol on every tape but the
/// first.
pub fn live_rules(rules: &[Rule], order: &[usize]) -> Vec<usize> {
    if read_different_symbols(rules, order) {
        return order.to_vec();
    }
    let mut coverage = CoveredSymbols::default();
    let mut live = Vec::new();
    for tied in order.chunk_by(|&a, &b| rules[a].ties_with(&rules[b])) {
        live.extend(tied.iter().filter(|&&index| !coverage.covers(&rules[index].read)));
        for rule in tied.iter().map(|&index| &rules[index]) {
            if rule.tapes().skip(1).all(|(read, ..)| read.is_any()) {
                coverage.claim(&rule.read);
            }
        }
    }
    live
}

/// A quick test for the common case, in which no rule can hide another: `order` has only a few
/// rules, and each reads a single, different symbol.
fn read_different_symbols(rules: &[Rule], order: &[usize]) -> bool {
    let symbol = |&index: &usize| rules[index].read.only();
    let is_new = |(at, own)| {
        symbol(own).is_some() && !order[..at].iter().any(|other| symbol(other) == symbol(own))
    };
    order.len() <= 8 && order.iter().enumerate().all(is_new)
}

/// Returns, for each state, whether it can be reached from `starts`. `own` lists the indices of
/// each state's rules.
pub fn reachable(rules: &[Rule], own: &[Vec<usize>], starts: Vec<StateId>) -> Vec<bool> {
    let mut reached = vec![false; own.len()];
    reach(rules, own, starts, &mut reached);
    reached
}

/// Flags in `reached` every state that can be reached from `starts`. `own` lists the indices of
/// each state's rules.
pub fn reach(rules: &[Rule], own: &[Vec<usize>], starts: Vec<StateId>, reached: &mut [bool]) {
    let mut pending = starts;
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            pending.extend(own[state].iter().filter_map(|&rule| rules[rule].next));
        }
    }
}
