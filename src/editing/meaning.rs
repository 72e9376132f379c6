//! Checks that a rename kept a program's meaning: the two programs must be the same machine, apart
//! from the names of states and one renamed symbol.

use rustc_hash::FxHashSet;

use crate::{
    program::{Command, Program, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

/// A renamed symbol. The comparison treats the old and the new character as swapped, so that the
/// two machines also correspond on an input that contains the new character.
#[derive(Clone, Copy)]
pub struct Swap {
    pub old: char,
    pub new: char,
}

/// The first difference between a program and its renamed copy. Spans and state ids refer to the
/// original program.
pub enum Change {
    Halting(StateId),
    Verdict(StateId),
    /// The rule at this span has a range or a class that contains the old or the new symbol.
    Range(Span),
    /// The script's `RUN` at this span would have a different alphabet.
    Alphabet(Span),
    At(Span),
    Other,
}

/// Returns the first difference in meaning between `before` and `after`, or `None` if they are the
/// same machine.
///
/// `is_total` says that every state has a rule for every symbol. A run can then stop only in a halt
/// state, so it does not matter whether other states accept.
pub fn change(
    before: &Program,
    after: &Program,
    swap: Option<Swap>,
    is_total: bool,
) -> Option<Change> {
    let sizes = |program: &Program| {
        let Program { states, rules, halt_texts, start, .. } = program;
        [states.len(), rules.len(), halt_texts.len(), program.instructions().len(), *start]
    };
    if sizes(before) != sizes(after) {
        return Some(Change::Other);
    }
    for (id, (old, new)) in before.states.iter().zip(&after.states).enumerate() {
        if old.halts != new.halts {
            return Some(Change::Halting(id));
        }
        if old.accepts != new.accepts && (old.halts || !is_total) {
            return Some(Change::Verdict(id));
        }
    }
    let map = SymbolSwap(swap.map(|Swap { old, new }| [old.into(), new.into()]));
    let [old_rules, new_rules] = [before, after].map(rules_in_order);
    std::iter::zip(old_rules, new_rules)
        .find_map(|(old, new)| map.rule_change(old, new))
        .or_else(|| map.text_change(before, after))
        .or_else(|| map.script_change(before, after))
        .or_else(|| (!map.has_same_start(before, after)).then_some(Change::Other))
}

/// Returns the rules in an order in which two programs can be compared rule by rule.
///
/// If rules may overlap, their precedence matters, so that order is kept. Otherwise they are sorted
/// by state and position in the text, because a rename keeps that order but may change the
/// precedence.
fn rules_in_order(program: &Program) -> Vec<&Rule> {
    let mut rules: Vec<_> = program.rules.iter().collect();
    let mut taken = FxHashSet::default();
    let stands_apart = |rule: &&Rule| {
        let is_own =
            |&(first, last): &(Symbol, Symbol)| first == last && taken.insert((rule.state, first));
        rule.state.is_some() && !rule.read.negated && rule.read.ranges.iter().all(is_own)
    };
    if rules.iter().all(stands_apart) {
        rules.sort_by_key(|rule| (rule.state, rule.span.start));
    }
    rules
}

/// Maps the original program's symbols to the renamed program's, by swapping two of them.
struct SymbolSwap(Option<[Symbol; 2]>);

impl SymbolSwap {
    fn symbol(&self, symbol: Symbol) -> Symbol {
        match self.0 {
            Some([one, other] | [other, one]) if symbol == one => other,
            _ => symbol,
        }
    }

    fn leads_to(&self, old: &[Symbol], new: &[Symbol]) -> bool {
        old.iter().map(|&symbol| self.symbol(symbol)).eq(new.iter().copied())
    }

    /// Maps the single symbols of `set`, and leaves its ranges unchanged.
    fn set(&self, set: &SymbolSet) -> SymbolSet {
        let range = |&(first, last): &(Symbol, Symbol)| {
            if first == last { (self.symbol(first), self.symbol(last)) } else { (first, last) }
        };
        SymbolSet { ranges: set.ranges.iter().map(range).collect(), negated: set.negated }
    }

    /// For the old symbol and for the new one, whether it lies inside one of the ranges of `set`.
    fn in_ranges(&self, set: &SymbolSet) -> [bool; 2] {
        let is_inside = |symbol| {
            set.ranges.iter().any(|&(first, last)| first < last && (first..=last).contains(&symbol))
        };
        self.0.map_or([false; 2], |pair| pair.map(is_inside))
    }

    fn rule_change(&self, old: &Rule, new: &Rule) -> Option<Change> {
        let links = |rule: &Rule| (rule.state, rule.next, rule.rank, rule.stores);
        let mut is_same = links(old) == links(new);
        for ((read, write, movement), later) in old.tapes().zip(new.tapes()) {
            let [has_old, has_new] = self.in_ranges(read);
            let (breaks_range, write) = match write {
                // A translating rule maps symbols by their position in a range, so a rename changes
                // it even if both symbols are in that range.
                Write::Translate(members) => (
                    has_old || has_new || self.in_ranges(members).contains(&true),
                    Write::Translate(self.set(members)),
                ),
                Write::Symbol(symbol) => (has_old != has_new, Write::Symbol(self.symbol(*symbol))),
                other => (has_old != has_new, other.clone()),
            };
            // A built-in class, such as tur's `'b`, can have single members besides its ranges. The
            // text does not spell them out, so a rename cannot change them.
            let is_class = read.ranges.len() > 1 && read == later.0 && self.set(read) != *read;
            if breaks_range || is_class {
                return Some(Change::Range(old.span));
            }
            is_same &= (&self.set(read), &write, movement) == later;
        }
        (!is_same).then_some(Change::At(old.span))
    }

    fn text_change(&self, before: &Program, after: &Program) -> Option<Change> {
        let mut pairs = before.halt_texts.iter().zip(&after.halt_texts);
        let changed = pairs.find(|(a, b)| a.state != b.state || !self.leads_to(&a.text, &b.text));
        changed.map(|(old, _)| Change::At(old.span))
    }

    fn script_change(&self, before: &Program, after: &Program) -> Option<Change> {
        before.instructions().iter().zip(after.instructions()).find_map(|(old, new)| {
            let is_same = match (&old.command, &new.command) {
                (Command::Run(a), Command::Run(b)) => {
                    let mapped = a.alphabet.iter().map(|&symbol| self.symbol(symbol)).collect();
                    if Symbol::distinct(mapped) != Symbol::distinct(b.alphabet.to_vec()) {
                        return Some(Change::Alphabet(old.span));
                    }
                    a.start == b.start
                }
                (Command::Tape(a), Command::Tape(b)) => self.leads_to(a, b),
                (Command::Head(a), Command::Head(b)) => a == b,
                (Command::Trim(a), Command::Trim(b))
                | (Command::Extend(_, a, _), Command::Extend(_, b, _)) => self.symbol(*a) == *b,
                (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
            };
            (!is_same).then_some(Change::At(old.span))
        })
    }

    fn has_same_start(&self, before: &Program, after: &Program) -> bool {
        self.symbol(before.blank) == after.blank
            && self.leads_to(before.variables(), after.variables())
            && self.leads_to(before.tape.first_row(), after.tape.first_row())
            && before.tape.head == after.tape.head
    }
}
