//! The rule prover shows that a simple loop behaves the same for all lengths of the runs that it
//! touches, so that the simulator can skip the loop.
//!
//! # Technique
//!
//! When the simulator sees the same sequence of runs again, the prover replays the machine from
//! there with a variable for the length of each nearby run. Crossing one block subtracts 1 from a
//! length, and a sweep carries a whole length to the other side of the head. If the starting
//! sequence comes back, with each length equal to its own variable plus a constant, that is a
//! [`Rule`].
//!
//! The real lengths decide which path the replay takes. Where the path depends on a length, because
//! a run is used up or two runs of variable length merge, the variable is pinned: it is replaced by
//! its real value, and the rule demands exactly that value. So the rule is right for every tape
//! that it matches.
//!
//! # Example
//!
//! Here is the replay of `1RB1LA_1LA1RB` on a run of n ones, with blocks left out for simplicity.
//! The state stands before the cell under the head.
//!
//! ```text
//! tape              steps so far
//! A 0 1^n 0         0
//! 1 B 1^n 0         1              one step
//! 1^(n+1) B 0       n + 1          a sweep to the right
//! 1^n A 1 1         n + 2          one step
//! A 0 1^(n+2) 0     2n + 3         a sweep to the left
//! ```
//!
//! The last tape is the first with n + 2 in place of n. So the rule says that this run grows by 2,
//! in 3 steps plus 2 steps for each of its cells.
//!
//! # Limits
//!
//! A rule involves at most [`MAX_RULE_RUNS`] runs on each side of the head, and changes each by a
//! constant. The replay applies no other rules. A loop that doubles a run, or that contains another
//! loop, is left to the prover in `nested/`.

use super::{
    block::{Block, CrossingCache, LEFT, RIGHT},
    rule::{Rule, Side, Slot, Times},
    runs::Runs,
};
use crate::machine::Table;

/// The most runs of equal blocks that a rule can involve on each side of the head.
pub const MAX_RULE_RUNS: usize = 24;
/// A rule is accepted only if it applies at least this many times in a row. A loop that ends sooner
/// may be part of a longer loop, so the prover keeps looking.
const MIN_APPLICATIONS: u8 = 4;
/// The greatest exact length that a rule may demand of a run. The bound keeps the prover's sums far
/// from overflow.
const LONGEST_PINNED: i64 = 1 << 16;

/// A run of equal blocks with a symbolic length: `constant`, plus the starting length of the run
/// that `variable` names by its side and index.
#[derive(Clone, Copy)]
struct Term {
    block: Block,
    variable: Option<(usize, usize)>,
    constant: i64,
}

/// The state of the symbolic replay that proves a rule.
#[derive(Clone)]
struct RuleTrace {
    /// The runs to the left and to the right of the head. In each stack, the run nearest the head
    /// is last.
    stacks: [Vec<Term>; 2],
    /// The real length of each run when the replay began, capped at `u32::MAX`.
    lengths: [Vec<i64>; 2],
    /// For each side of the head, whether the real tape has more runs than the trace holds.
    is_truncated: [bool; 2],
    /// For each side of the head, how many of the furthest runs the replay has not looked at. The
    /// finished rule leaves those runs out.
    unseen: [usize; 2],
    rule: Rule,
}

/// Tries to prove a rule that starts from the macro state and the sequence of runs in `runs`, and
/// returns to them. Simulates at most `max_crossings` block crossings, and counts them in
/// `crossed`.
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

    /// Returns the nearest run on `side`, or `Some(None)` if only blanks lie there, and records
    /// that the rule depends on this. Returns `None` if the tape goes on beyond the runs that the
    /// trace holds.
    fn top(&mut self, side: usize) -> Option<Option<Term>> {
        let stack = &self.stacks[side];
        self.unseen[side] = self.unseen[side].min(stack.len().saturating_sub(1));
        self.rule.sides[side].reaches_tape_end |= stack.is_empty();
        (!stack.is_empty() || !self.is_truncated[side]).then_some(stack.last().copied())
    }

    fn real_length(&self, term: Term) -> i64 {
        term.constant + term.variable.map_or(0, |(side, index)| self.lengths[side][index])
    }

    /// Returns `term` with its variable replaced by the real length, and makes the rule demand
    /// exactly that length. Returns `None` if the run is too long for that.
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
            // The rule must demand a run long enough that at least one block remains here.
            let slot = &mut self.rule.sides[side].slots[index];
            slot.min_length = slot.min_length.max((1 - term.constant).max(1) as u64);
        }
        self.stacks[side].push(term);
        Some(())
    }

    /// Adds to the rule the steps for crossing the run `passed`, at `steps` steps per block.
    fn count(&mut self, passed: Term, steps: i64) {
        self.rule.steps += passed.constant * steps;
        if let Some((side, index)) = passed.variable {
            self.rule.sides[side].slots[index].steps_per_block += steps;
        }
    }

    /// Puts the run `term` next to the head on `side`, and merges it with a neighbour of the same
    /// block.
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

    /// Returns the finished rule if the starting sequence of runs is back, and each length has
    /// changed by a constant.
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
