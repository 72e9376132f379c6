//! Whether two programs are the same machine, but for their states' names and one symbol.

use rustc_hash::FxHashSet;

use crate::{
    program::{Command, Program, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

/// The two trade places, so the machines also agree on an input that has the new one.
#[derive(Clone, Copy)]
pub struct Swap {
    pub old: char,
    pub new: char,
}

/// The first difference. Places are in the earlier program.
pub enum Change {
    Halting(StateId),
    Verdict(StateId),
    /// A rule has a range with one of the two symbols inside.
    Range(Span),
    /// Of the script's run at this place.
    Alphabet(Span),
    At(Span),
    Other,
}

/// `is_total`: a run can stop only in a halt state, so no other's verdict counts.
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
    let map = Map(swap.map(|Swap { old, new }| [old.into(), new.into()]));
    let [old_rules, new_rules] = [before, after].map(rules_in_order);
    std::iter::zip(old_rules, new_rules)
        .find_map(|(old, new)| map.rule_change(old, new))
        .or_else(|| map.text_change(before, after))
        .or_else(|| map.script_change(before, after))
        .or_else(|| (!map.has_same_start(before, after)).then_some(Change::Other))
}

/// By precedence, unless no two read the same. Then by their places, which a rename keeps in order,
/// while precedence can depend on a symbol's name.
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

/// From the earlier program's symbols to the later one's.
struct Map(Option<[Symbol; 2]>);

impl Map {
    fn symbol(&self, symbol: Symbol) -> Symbol {
        match self.0 {
            Some([one, other] | [other, one]) if symbol == one => other,
            _ => symbol,
        }
    }

    fn leads_to(&self, old: &[Symbol], new: &[Symbol]) -> bool {
        old.iter().map(|&symbol| self.symbol(symbol)).eq(new.iter().copied())
    }

    /// With its single members mapped, and its ranges as they are.
    fn set(&self, set: &SymbolSet) -> SymbolSet {
        let range = |&(first, last): &(Symbol, Symbol)| {
            if first == last { (self.symbol(first), self.symbol(last)) } else { (first, last) }
        };
        SymbolSet { ranges: set.ranges.iter().map(range).collect(), negated: set.negated }
    }

    /// Whether each of the two symbols is inside one of the set's ranges.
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
                // Here a symbol's position counts, and not only whether it is a member.
                Write::Translate(members) => (
                    has_old || has_new || self.in_ranges(members).contains(&true),
                    Write::Translate(self.set(members)),
                ),
                Write::Symbol(symbol) => (has_old != has_new, Write::Symbol(self.symbol(*symbol))),
                other => (has_old != has_new, other.clone()),
            };
            // A class can have members that stand alone, and no rename reaches those either.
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
