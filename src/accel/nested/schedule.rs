//! Decides when to look for a nested loop.
//!
//! A proven loop is not stored: proving it costs about as much as one iteration, and it is then run
//! to its end. A search that saves less work than it cost is followed by a long wait, so a machine
//! without nested loops loses only a small share of its time.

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

/// How much work the simulator does before the first search for a nested loop. Short runs and
/// trials of block sizes end sooner, and so never pay for a search.
const FIRST_WAIT: u64 = 1 << 17;
/// The longest wait after a failed search for a loop, as a multiple of the work that the search
/// cost.
const MAX_WAIT_FACTOR: u64 = 32;
const SHORTEST_PROOF: u64 = 64;
const LONGEST_PROOF: u64 = 1 << 13;

#[derive(Debug, Default)]
pub struct NestedLoopSearch {
    /// The work that the simulator did in earlier time slices.
    pub earlier_work: u64,
    /// The simulator's total work at which the next search is due.
    next_search: u64,
    /// How many searches have found no loop that was worth its cost.
    failed_searches: u64,
    /// How many times the wait after a failed search is halved. A success raises this number,
    /// because one loop is often soon followed by another.
    wait_halvings: u32,
}

impl NestedLoopSearch {
    /// Searches for a nested loop if a search is due, and skips many iterations of any that it
    /// finds. The simulator calls this just after applying a rule to `runs`.
    ///
    /// If the loop is endless and `reports_endless` is set, this skips nothing and returns true. In
    /// every other case it returns false.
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
        // A search twice as long is tried half as often, so each length of search gets about the
        // same share of the work.
        let max_crossings =
            (SHORTEST_PROOF << self.failed_searches.trailing_zeros().min(16)).min(LONGEST_PROOF);
        let (mut work, mut saved) = (0, 0);
        if let Some(proven) = prover::prove(table, crossings, rules, runs, max_crossings, &mut work)
        {
            if reports_endless && proven.iterations.is_endless() {
                self.failed_searches -= 1;
                return true;
            }
            // A decimal digit holds more than three bits, so this default stays below the limit on
            // the step count's digits.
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
            // A success does not count as a failed search, so the next search has the same length
            // and can find this loop again.
            self.failed_searches -= 1;
            self.wait_halvings =
                self.wait_halvings.max((saved / work).min(MAX_WAIT_FACTOR).ilog2());
        } else {
            // The failed search is not charged to `counter`, because that would make this block
            // size look slow when block sizes are compared.
            self.next_search =
                self.earlier_work + counter.work + (MAX_WAIT_FACTOR >> self.wait_halvings) * work;
            self.wait_halvings = self.wait_halvings.saturating_sub(1);
        }
        false
    }
}
