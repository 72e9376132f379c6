//! Decides whether a program that may be nondeterministic can ever choose between two rules. If it
//! cannot, it runs on the plain stepper and needs no search.

use rustc_hash::FxHashSet;

use crate::program::{Program, Rule, StateId, Symbol, Write, reachable};

/// The most work that the check may do, counted in comparisons of a rule with a symbol. Past this
/// limit, any two rules of equal rank are assumed to be a choice, since a search is slower than a
/// plain run but never wrong.
const EFFORT: usize = 1 << 25;
/// The cost of hashing the symbols that one rule reads, in the units of `EFFORT`.
const HASHING: usize = 8;

/// A placeholder for all the symbols that no rule mentions.
const UNNAMED: Symbol = Symbol(Symbol::NONE.0 - 1);

/// Returns the indices of two rules that can both fire on the same symbols, with different effects,
/// in a state that is reachable from the start.
pub fn find_fork(program: &Program) -> Option<[usize; 2]> {
    let (own, shared) = program.rules_by_state();
    let entered = shared.iter().filter_map(|&index| program.rules[index].next);
    let reached = reachable(&program.rules, &own, entered.chain([program.start]).collect());
    let mut search = ForkSearch { rules: &program.rules, effort: 0 };
    (0..own.len())
        .filter(|&state| reached[state] && !program.states[state].halts)
        .find_map(|state| search.in_state(state, &[&own[state][..], &shared].concat()))
}

struct ForkSearch<'p> {
    rules: &'p [Rule],
    effort: usize,
}

impl ForkSearch<'_> {
    /// Finds two rules that give `state` a choice. `order` lists the indices of the state's rules
    /// by precedence.
    fn in_state(&mut self, state: StateId, order: &[usize]) -> Option<[usize; 2]> {
        let rules = self.rules;
        let ties = order.chunk_by(|&a, &b| rules[a].ties_with(&rules[b]));
        for tied in ties.filter(|tied| tied.len() > 1) {
            // Rules that apply in every state are hashed again for each state, so even this quick
            // test counts towards the limit.
            self.effort += HASHING * tied.len();
            if self.effort <= EFFORT && read_different_literals(rules, tied) {
                continue;
            }
            for (at, &first) in tied.iter().enumerate() {
                for &second in &tied[at + 1..] {
                    if self.effort > EFFORT
                        || self.forks(state, order, &rules[first], &rules[second])
                    {
                        return Some([first, second]);
                    }
                }
            }
        }
        None
    }

    fn forks(&mut self, state: StateId, order: &[usize], first: &Rule, second: &Rule) -> bool {
        let rules = || order.iter().map(|&index| &self.rules[index]);
        // Where neither rule reads one fixed symbol, try a symbol that no rule mentions. It is the
        // least likely to be taken by a rule of higher precedence.
        let mut symbols: Vec<_> = (first.tapes().zip(second.tapes()))
            .map(|((a, ..), (b, ..))| a.only().or(b.only()).unwrap_or(UNNAMED))
            .collect();
        // Only a one-tape machine can read lists and negations. There the two rules may overlap on
        // any symbol that a rule mentions, so all of those are tried.
        let mut candidates = vec![symbols[0]];
        if symbols == [UNNAMED] {
            candidates.extend(rules().flat_map(|rule| rule.read.listed()));
        }
        for candidate in candidates {
            symbols[0] = candidate;
            self.effort += 1 + first.read.ranges.len() + second.read.ranges.len();
            if self.effort > EFFORT {
                return true;
            }
            if first.matches(&symbols) && second.matches(&symbols) {
                self.effort += order.len();
                let winner = rules().find(|rule| rule.matches(&symbols));
                if winner.is_some_and(|rule| rule.ties_with(first))
                    && differ(state, first, second, &symbols)
                {
                    return true;
                }
            }
        }
        false
    }
}

/// Whether each of the `tied` rules reads one fixed symbol on each tape, and no two read the same
/// symbols. This is the usual case, and it rules out a choice without comparing every pair.
fn read_different_literals(rules: &[Rule], tied: &[usize]) -> bool {
    let mut seen = FxHashSet::default();
    tied.iter().all(|&index| {
        let symbols: Option<Vec<_>> = rules[index].tapes().map(|(read, ..)| read.only()).collect();
        symbols.is_some_and(|symbols| seen.insert(symbols))
    })
}

/// Whether two rules that both match `symbols` lead to different configurations.
fn differ(state: StateId, first: &Rule, second: &Rule, symbols: &[Symbol]) -> bool {
    let effect = |rule: &Rule| {
        let on_tapes = rule.tapes().zip(symbols).map(|((_, write, movement), &read)| {
            (if *write == Write::Keep { Write::Symbol(read) } else { write.clone() }, movement)
        });
        (rule.next.unwrap_or(state), rule.stores, on_tapes.collect::<Vec<_>>())
    };
    effect(first) != effect(second)
}
