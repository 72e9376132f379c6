//! When to look for a loop of rules.
//!
//! A loop is not kept: its proof costs about one round, and it is then taken to its end. A search
//! that does not pay for itself is followed by a long wait, so machines without such loops lose
//! only a small share of their time.

use dashu_int::{UBig, ops::BitTest};

use super::prover;
use crate::{
    accel::{
        block::{Crossings, Mode},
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
const PATIENCE: u64 = 32;
const SHORTEST_PROOF: u64 = 64;
const LONGEST_PROOF: u64 = 1 << 13;

#[derive(Debug, Default)]
pub struct Nester {
    /// The simulator's work in earlier slices.
    pub worked: u64,
    next_search: u64,
    /// Those in vain.
    searches: u64,
    /// How many times the wait is halved. One loop often leads soon to another.
    hope: u32,
}

impl Nester {
    /// Called when a rule has been applied to `runs`. Takes many rounds of any loop that is found,
    /// unless it is endless and `reports_endless`; returns whether that is so.
    pub fn leap(
        &mut self,
        table: &Table,
        crossings: &mut Crossings,
        rules: &[(Mode, Rule)],
        runs: &mut Runs,
        counter: &mut StepCounter,
        reports_endless: bool,
    ) -> bool {
        if self.worked + counter.work < self.next_search.max(FIRST_WAIT) {
            return false;
        }
        self.searches += 1;
        // Each length gets about the same share of the work.
        let most = (SHORTEST_PROOF << self.searches.trailing_zeros().min(16)).min(LONGEST_PROOF);
        let (mut work, mut saved) = (0, 0);
        if let Some(proven) = prover::prove(table, crossings, rules, runs, most, &mut work) {
            if reports_endless && proven.rounds.is_endless() {
                self.searches -= 1;
                return true;
            }
            // Three bits a digit stay short of the limit.
            let room = counter.room().unwrap_or_else(|| UBig::ONE << (3 * limits::COUNT_DIGITS));
            let progress = proven.rounds.repeat(&room);
            proven.advance(runs, &progress);
            counter.steps += progress.steps;
            work += progress.work;
            saved = progress.rounds.saturating_mul(proven.round_work);
        }
        if counter.steps.bit_len() > NEAR_LIMIT_BITS {
            counter.budget = 0;
        }
        if saved > work {
            counter.work += work;
            // The same length will do for the rest of this loop.
            self.searches -= 1;
            self.hope = self.hope.max((saved / work).min(PATIENCE).ilog2());
        } else {
            // This work is not the simulator's, which would lose a trial by it.
            self.next_search = self.worked + counter.work + (PATIENCE >> self.hope) * work;
            self.hope = self.hope.saturating_sub(1);
        }
        false
    }
}
