//! Proves rules by running the macro machine with a variable for the length of each nearby run.
//!
//! The real lengths go along as a guide. Where the machine's path would depend on a length, because
//! a run is used up or two are joined, that variable is pinned to its real value, and the rule
//! demands exactly that value. So each rule is a faithful trace for all the lengths that it admits.

use super::{
    block::{Block, CrossingCache, LEFT, RIGHT},
    rule::{Rule, Side, Slot, Times},
    runs::Runs,
};
use crate::machine::Table;

/// How many runs on each side a rule can involve.
pub const MAX_RULE_RUNS: usize = 24;
/// A loop with fewer rounds left may be part of a longer one, so the proof goes on.
const MIN_APPLICATIONS: u8 = 4;
/// No longer run is pinned, which keeps every sum here far from overflow.
const LONGEST_PINNED: i64 = 1 << 16;

/// A run of `constant` blocks, plus the first length of the slot that `variable` names.
#[derive(Clone, Copy)]
struct Term {
    block: Block,
    variable: Option<(usize, usize)>,
    constant: i64,
}

#[derive(Clone)]
struct RuleTrace {
    stacks: [Vec<Term>; 2],
    /// The real first length of each slot, or more than can be pinned.
    lengths: [Vec<i64>; 2],
    /// The real tape has more runs beyond the stack.
    is_truncated: [bool; 2],
    /// How many of the furthest slots have played no part.
    unseen: [usize; 2],
    rule: Rule,
}

/// Looks for a rule that starts and ends as `runs` is now. `crossed` counts its effort.
pub fn prove(
    table: &Table,
    crossings: &mut CrossingCache,
    runs: &Runs,
    max_crossings: u64,
    crossed: &mut u64,
) -> Option<Rule> {
    let mut trace = RuleTrace::new(runs);
    let mut macro_state = runs.macro_state;
    for _ in 0..max_crossings {
        *crossed += 1;
        let ahead = trace.top(macro_state.facing())?;
        let block = ahead.map_or(0, |term| term.block);
        let crossing = crossings.get(table, macro_state, block)?;
        let mut passed = Term { block: crossing.written, variable: None, constant: 1 };
        if crossing.next == macro_state {
            passed = Term { block: crossing.written, ..trace.stacks[macro_state.facing()].pop()? };
        } else {
            trace.take_one(macro_state.facing())?;
        }
        trace.count(passed, crossing.steps.into());
        macro_state = crossing.next;
        trace.leave(1 - macro_state.facing(), passed)?;
        if macro_state == runs.macro_state
            && let Some(rule) = trace.conclude()
            && rule.times(runs).is_some_and(
                |times| !matches!(times, Times::Finite(times) if times < MIN_APPLICATIONS.into()),
            )
        {
            return Some(rule);
        }
    }
    None
}

impl RuleTrace {
    fn new(runs: &Runs) -> Self {
        let rule = Rule { sides: Default::default(), steps: 0, shift: 0 };
        let mut trace = Self {
            stacks: Default::default(),
            lengths: Default::default(),
            is_truncated: [false; 2],
            unseen: [0; 2],
            rule,
        };
        for (side, stack) in runs.sides.iter().enumerate() {
            let near = &stack[stack.len().saturating_sub(MAX_RULE_RUNS)..];
            (trace.is_truncated[side], trace.unseen[side]) = (near.len() < stack.len(), near.len());
            for (index, run) in near.iter().enumerate() {
                trace.stacks[side].push(Term {
                    block: run.block,
                    variable: Some((side, index)),
                    constant: 0,
                });
                trace.lengths[side].push(u32::try_from(&run.count).unwrap_or(u32::MAX).into());
                trace.rule.sides[side].slots.push(Slot {
                    block: run.block,
                    min_length: 1,
                    is_exact: false,
                    change: 0,
                    steps_per_block: 0,
                });
            }
        }
        trace
    }

    /// The nearest run, or no run at the tape's end. `None` if it is out of reach.
    fn top(&mut self, side: usize) -> Option<Option<Term>> {
        let stack = &self.stacks[side];
        self.unseen[side] = self.unseen[side].min(stack.len().saturating_sub(1));
        self.rule.sides[side].reaches_tape_end |= stack.is_empty();
        (!stack.is_empty() || !self.is_truncated[side]).then_some(stack.last().copied())
    }

    fn real_length(&self, term: Term) -> i64 {
        term.constant + term.variable.map_or(0, |(side, index)| self.lengths[side][index])
    }

    /// The same term without its variable.
    fn pin(&mut self, term: Term) -> Option<Term> {
        if let Some((side, index)) = term.variable {
            let (slot, length) =
                (&mut self.rule.sides[side].slots[index], self.lengths[side][index]);
            (length <= LONGEST_PINNED).then_some(())?;
            (slot.min_length, slot.is_exact) = (length as u64, true);
        }
        Some(Term { variable: None, constant: self.real_length(term), ..term })
    }

    fn take_one(&mut self, side: usize) -> Option<()> {
        let Some(mut term) = self.stacks[side].pop() else {
            self.rule.shift -= i64::from(side == LEFT);
            return Some(());
        };
        term.constant -= 1;
        if self.real_length(term) == 0 {
            return self.pin(term).map(drop);
        }
        if let Some((side, index)) = term.variable {
            // What is left of the run must be a run.
            let slot = &mut self.rule.sides[side].slots[index];
            slot.min_length = slot.min_length.max((1 - term.constant).max(1) as u64);
        }
        self.stacks[side].push(term);
        Some(())
    }

    fn count(&mut self, passed: Term, steps: i64) {
        self.rule.steps += passed.constant * steps;
        if let Some((side, index)) = passed.variable {
            self.rule.sides[side].slots[index].steps_per_block += steps;
        }
    }

    fn leave(&mut self, side: usize, mut term: Term) -> Option<()> {
        match self.top(side)? {
            None if term.block == 0 => {
                self.rule.shift += self.pin(term)?.constant * i64::from(side == LEFT)
            }
            Some(mut other) if other.block == term.block => {
                if term.variable.is_some() && other.variable.is_some() {
                    if self.real_length(term) > self.real_length(other) {
                        std::mem::swap(&mut term, &mut other);
                    }
                    term = self.pin(term)?;
                }
                self.stacks[side].pop();
                self.stacks[side].push(Term {
                    variable: term.variable.or(other.variable),
                    constant: term.constant + other.constant,
                    ..term
                });
            }
            _ => self.stacks[side].push(term),
        }
        Some(())
    }

    /// The rule so far, if the runs are those at the start again.
    fn conclude(&self) -> Option<Rule> {
        let is_alike = |(stack, side): (&Vec<Term>, &Side)| {
            stack.iter().map(|term| term.block).eq(side.slots.iter().map(|slot| slot.block))
        };
        self.stacks.iter().zip(&self.rule.sides).all(is_alike).then_some(())?;
        let mut trace = self.clone();
        for side in [LEFT, RIGHT] {
            for (index, &term) in self.stacks[side].iter().enumerate() {
                let own = Term { variable: Some((side, index)), constant: 0, ..term };
                if term.variable == own.variable {
                    trace.rule.sides[side].slots[index].change = term.constant;
                } else {
                    (trace.pin(term)?.constant == trace.pin(own)?.constant).then_some(())?;
                }
            }
        }
        for (side, unseen) in trace.rule.sides.iter_mut().zip(self.unseen) {
            side.slots.drain(..unseen);
        }
        Some(trace.rule)
    }
}
