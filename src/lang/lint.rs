//! Warnings that hold in every language: rules that never fire and states that are never reached.

use super::builder::Builder;
use crate::{
    diagnostic::{Severity, quote},
    program::{Program, StateId, live_rules, reach, reachable},
};

pub fn check(builder: &mut Builder) {
    // A program with errors is missing some of its rules, so these warnings would mislead.
    if builder.has_errors() {
        return;
    }
    let program = std::mem::take(&mut builder.program);
    let (mut own, mut shared) = program.rules_by_state();
    for rules in own.iter_mut().chain([&mut shared]) {
        drop_hidden_rules(builder, &program, rules);
    }
    let mut reached = reachable_states(&program, &own, &shared, builder.likely_start);
    // One unreachable state makes the states after it unreachable too. To warn once for such a
    // group, start with the states that no other state leads to, and skip all that they reach.
    let mut is_entered = vec![false; own.len()];
    for rule in own.iter().flatten().map(|&rule| &program.rules[rule]) {
        if let Some(next) = rule.next.filter(|&next| Some(next) != rule.state) {
            is_entered[next] = true;
        }
    }
    let (inner, outer): (Vec<_>, Vec<_>) = (0..own.len()).partition(|&id| is_entered[id]);
    for id in outer.into_iter().chain(inner) {
        if !reached[id] && !own[id].is_empty() {
            let state = &program.states[id];
            builder.provisional_warning(
                state.span,
                &format!("state {} is never reached", quote(&state.name)),
                "no rule leads to it from the start state; check the spelling, or delete it",
            );
            reach(&program.rules, &own, vec![id], &mut reached);
        }
    }
    builder.program = program;
}

fn drop_hidden_rules(builder: &mut Builder, program: &Program, rules: &mut Vec<usize>) {
    let live = live_rules(&program.rules, rules);
    // Both `rules` and `live` are sorted by index, which is also the order of precedence.
    for &index in rules.iter() {
        let Err(earlier) = live.binary_search(&index) else { continue };
        let rule = &program.rules[index];
        let sample = rule.read.ranges.first().filter(|_| !rule.read.negated).map(|range| range.0);
        let searched = if builder.has_room_for(Severity::Warning) { &live[..earlier] } else { &[] };
        let winner = searched
            .iter()
            .map(|&other| &program.rules[other])
            .find(|other| sample.map_or(other.read.negated, |symbol| other.read.contains(symbol)));
        match winner {
            Some(winner) => {
                let order =
                    if winner.span.start <= rule.span.start { "an earlier" } else { "a later" };
                let (line, column) = (
                    builder.source.line(winner.span.start),
                    builder.source.column(winner.span.start),
                );
                builder.provisional_warning(
                    rule.span,
                    &format!("this rule never fires: {order} rule hides it"),
                    &format!(
                        "the rule at line {line}, column {column} wins; reorder them, or delete one"
                    ),
                );
            }
            None => builder.provisional_warning(
                rule.span,
                "this rule never fires: it reads no symbol",
                "give it a symbol to read, or delete it",
            ),
        }
    }
    *rules = live;
}

fn reachable_states(
    program: &Program,
    own: &[Vec<usize>],
    shared: &[usize],
    likely_start: Option<StateId>,
) -> Vec<bool> {
    let mut pending = match program.script {
        // If no `RUN` has a start state yet, the script is unfinished, and every state counts as
        // reachable.
        Some(_) if program.runs().all(|run| run.start.is_none()) => (0..own.len()).collect(),
        Some(_) => program.runs().filter_map(|run| run.start).collect(),
        None => vec![program.start],
    };
    // A wrong start state has its own warning, so the states that the intended start leads to count
    // as reachable.
    let behind = likely_start.map_or(&[][..], |state| &own[state]);
    pending.extend(shared.iter().chain(behind).filter_map(|&rule| program.rules[rule].next));
    reachable(&program.rules, own, pending)
}
