//! Which rules can fire, and which states they lead to.

use super::{rule::Rule, state::StateId, symbol::Coverage};

/// Those of `order`, which are indices of one state's rules by precedence, that no earlier ones
/// hide. With several tapes, only a rule that takes anything on the further tapes hides others.
pub fn live_rules(rules: &[Rule], order: &[usize]) -> Vec<usize> {
    if read_different_symbols(rules, order) {
        return order.to_vec();
    }
    let mut coverage = Coverage::default();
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

/// The usual state, which is quick to tell: a few rules, each for one symbol of its own.
fn read_different_symbols(rules: &[Rule], order: &[usize]) -> bool {
    let symbol = |&index: &usize| rules[index].read.only();
    let is_new = |(at, own)| {
        symbol(own).is_some() && !order[..at].iter().any(|other| symbol(other) == symbol(own))
    };
    order.len() <= 8 && order.iter().enumerate().all(is_new)
}

/// By state, whether `starts` lead to it through each state's `own` rules.
pub fn reachable(rules: &[Rule], own: &[Vec<usize>], starts: Vec<StateId>) -> Vec<bool> {
    let mut reached = vec![false; own.len()];
    reach(rules, own, starts, &mut reached);
    reached
}

/// Adds to `reached` all that `starts` lead to.
pub fn reach(rules: &[Rule], own: &[Vec<usize>], starts: Vec<StateId>, reached: &mut [bool]) {
    let mut pending = starts;
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            pending.extend(own[state].iter().filter_map(|&rule| rules[rule].next));
        }
    }
}
