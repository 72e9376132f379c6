//! When to look for a loop of rules.
//!
//! A loop is not kept: its proof costs about one round, and it is then taken to its end. A search
//! that does not pay for itself is followed by a long wait, so machines without such loops lose
//! only a small share of their time.

use dashu_int::{UBig, ops::BitTest};

use super::prover;
use crate::{
    accel::{
        block::{CrossingCache, MacroState},
        counter::{NEAR_LIMIT_BITS, StepCounter},
        rule::Rule,
        runs::Runs,
    },
    limits,
    machine::Table,
};

/// Work before the first search. Trials of block sizes, and short runs, end sooner.
const FIRST_WAIT: u64 = 1 << 17;
/// The longest wait after a search in vain, in multiples of its work.
const MAX_WAIT_FACTOR: u64 = 32;
const SHORTEST_PROOF: u64 = 64;
const LONGEST_PROOF: u64 = 1 << 13;

#[derive(Debug, Default)]
pub struct NestedLoopSearch {
    /// The simulator's work in earlier slices.
    pub earlier_work: u64,
    next_search: u64,
    /// Those in vain.
    failed_searches: u64,
    /// How many times the wait is halved. One loop often leads soon to another.
    wait_halvings: u32,
}

impl NestedLoopSearch {
    /// Called when a rule has been applied to `runs`. Takes many rounds of any loop that is found,
    /// unless it is endless and `reports_endless`; returns whether that is so.
    pub fn skip_loop(
        &mut self,
        table: &Table,
        crossings: &mut CrossingCache,
        rules: &[(MacroState, Rule)],
        runs: &mut Runs,
        counter: &mut StepCounter,
        reports_endless: bool,
    ) -> bool {
        if self.earlier_work + counter.work < self.next_search.max(FIRST_WAIT) {
            return false;
        }
        self.failed_searches += 1;
        // Each length gets about the same share of the work.
        let max_crossings =
            (SHORTEST_PROOF << self.failed_searches.trailing_zeros().min(16)).min(LONGEST_PROOF);
        let (mut work, mut saved) = (0, 0);
        if let Some(proven) = prover::prove(table, crossings, rules, runs, max_crossings, &mut work)
        {
            if reports_endless && proven.iterations.is_endless() {
                self.failed_searches -= 1;
                return true;
            }
            // Three bits a digit stay short of the limit.
            let room = counter.room().unwrap_or_else(|| UBig::ONE << (3 * limits::COUNT_DIGITS));
            let progress = proven.iterations.repeat(&room);
            proven.advance(runs, &progress);
            counter.steps += progress.steps;
            work += progress.work;
            saved = progress.iterations.saturating_mul(proven.iteration_work);
        }
        if counter.steps.bit_len() > NEAR_LIMIT_BITS {
            counter.budget = 0;
        }
        if saved > work {
            counter.work += work;
            // The same length will do for the rest of this loop.
            self.failed_searches -= 1;
            self.wait_halvings =
                self.wait_halvings.max((saved / work).min(MAX_WAIT_FACTOR).ilog2());
        } else {
            // This work is not the simulator's, which would lose a trial by it.
            self.next_search =
                self.earlier_work + counter.work + (MAX_WAIT_FACTOR >> self.wait_halvings) * work;
            self.wait_halvings = self.wait_halvings.saturating_sub(1);
        }
        false
    }
}
