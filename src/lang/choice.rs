//! Whether a program with ranked rules really has choice. One without is spared the search.

use rustc_hash::FxHashSet;

use crate::program::{Program, Rule, StateId, Symbol, Write, reachable};

/// Rules tried against symbols in all. Past this, two rules that tie are taken to fork: a search
/// is slower than a plain run, but never wrong.
const EFFORT: usize = 1 << 25;
/// The effort of hashing what a rule reads.
const HASHING: usize = 8;

/// Stands for all the symbols that no rule names.
const UNNAMED: Symbol = Symbol(Symbol::NONE.0 - 1);

/// Two rules that can both fire, to different effect, in a state that the start leads to.
pub fn find_fork(program: &Program) -> Option<[usize; 2]> {
    let (own, shared) = program.rules_by_state();
    let entered = shared.iter().filter_map(|&index| program.rules[index].next);
    let reached = reachable(&program.rules, &own, entered.chain([program.start]).collect());
    let mut check = Check { rules: &program.rules, effort: 0 };
    (0..own.len())
        .filter(|&state| reached[state] && !program.states[state].halts)
        .find_map(|state| check.in_state(state, &[&own[state][..], &shared].concat()))
}

struct Check<'p> {
    rules: &'p [Rule],
    effort: usize,
}

impl Check<'_> {
    /// `order` is the state's rules by precedence.
    fn in_state(&mut self, state: StateId, order: &[usize]) -> Option<[usize; 2]> {
        let rules = self.rules;
        let ties = order.chunk_by(|&a, &b| rules[a].ties_with(&rules[b]));
        for tied in ties.filter(|tied| tied.len() > 1) {
            // The rules for every state come up again in each, so even this look is counted.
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
        // The fewer rules the symbols match, the likelier that no earlier rank takes them.
        let mut symbols: Vec<_> = (first.tapes().zip(second.tapes()))
            .map(|((a, ..), (b, ..))| a.only().or(b.only()).unwrap_or(UNNAMED))
            .collect();
        // Only one tape can have lists and exceptions, and there any named symbol may be the one.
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

/// The usual case, which needs no look at each pair.
fn read_different_literals(rules: &[Rule], tied: &[usize]) -> bool {
    let mut seen = FxHashSet::default();
    tied.iter().all(|&index| {
        let symbols: Option<Vec<_>> = rules[index].tapes().map(|(read, ..)| read.only()).collect();
        symbols.is_some_and(|symbols| seen.insert(symbols))
    })
}

/// Whether two rules that both match `symbols` leave different machines behind.
fn differ(state: StateId, first: &Rule, second: &Rule, symbols: &[Symbol]) -> bool {
    let effect = |rule: &Rule| {
        let on_tapes = rule.tapes().zip(symbols).map(|((_, write, movement), &read)| {
            (if *write == Write::Keep { Write::Symbol(read) } else { write.clone() }, movement)
        });
        (rule.next.unwrap_or(state), rule.stores, on_tapes.collect::<Vec<_>>())
    };
    effect(first) != effect(second)
}
