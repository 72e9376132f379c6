//! Replaces JFLAP's variables with states. Each state is copied once for every combination of
//! values that its live variables can have. A variable is live in a state if a later rule may write
//! its present value on the tape.

use rustc_hash::FxHashMap;

use super::refusal::{Refusal, too_large};
use crate::{
    limits,
    program::{
        CoveredSymbols, Program, Rule, State, StateId, Symbol, SymbolSet, VariableId, Write,
    },
    source::Span,
};

/// A state of the original program, with the values of the variables that are live in it.
type StateCopy = (StateId, Vec<Symbol>);

/// Builds an equivalent program without variables, for inputs that have only `symbols`.
///
/// The new program has no source text. Its first states are the start state and then the states in
/// `unreachable`. The second result gives, for each new state, the state that it is a copy of.
pub fn remove(
    program: &Program,
    symbols: impl Iterator<Item = Symbol>,
    unreachable: &[StateId],
) -> Result<(Program, Vec<StateId>), Refusal> {
    let written = program.rules.iter().map(|rule| rule.written(program.blank));
    let letters = program.variables().iter().copied();
    let alphabet =
        Symbol::distinct(symbols.chain(written).chain(letters).chain([program.blank]).collect());
    let live = live_variables(program).ok_or_else(|| too_large(Span::default()))?;
    let (rules_of, _) = program.rules_by_state();

    let unassigned =
        |&state: &StateId| (state, live[state].iter().map(|&id| program.variables()[id]).collect());
    let mut copies: Vec<StateCopy> =
        [&program.start].into_iter().chain(unreachable).map(unassigned).collect();
    let mut ids: FxHashMap<StateCopy, StateId> = copies.iter().cloned().zip(0..).collect();
    let mut plain = Program { blank: program.blank, ..Program::default() };
    let mut size = 0;
    while let Some((state, values)) = copies.get(plain.states.len()).cloned() {
        let mut coverage = CoveredSymbols::default();
        for rule in rules_of[state].iter().map(|&index| &program.rules[index]) {
            let next = rule.next.unwrap_or(state);
            for read in reads(rule, &alphabet) {
                size += read.ranges.len().max(1) + live[next].len();
                if size > limits::CONVERTED_ENTRIES {
                    return Err(too_large(rule.span));
                }
                if coverage.claim(&read).is_empty() {
                    continue;
                }
                let value = |id: VariableId| match read.only() {
                    Some(symbol) if rule.stores == Some(id) => symbol,
                    _ => values[live[state].partition_point(|&other| other < id)],
                };
                let write = match rule.write {
                    Write::Variable(id) => Write::Symbol(value(id)),
                    ref other => other.clone(),
                };
                let copy = (next, live[next].iter().map(|&id| value(id)).collect());
                let to = *ids.entry(copy).or_insert_with_key(|copy| {
                    copies.push(copy.clone());
                    copies.len() - 1
                });
                plain.rules.push(Rule::new(
                    plain.states.len(),
                    read,
                    write,
                    rule.movement,
                    to,
                    rule.span,
                ));
            }
        }
        plain.states.push(named_after(program, state, &values));
    }
    Ok((plain, copies.into_iter().map(|(state, _)| state).collect()))
}

/// The sets of symbols that the copies of `rule` read. A rule that stores the symbol in a variable
/// needs one copy for each symbol, and any other rule needs only one.
fn reads(rule: &Rule, alphabet: &[Symbol]) -> Vec<SymbolSet> {
    match rule.stores {
        None => vec![rule.read.clone()],
        Some(_) if rule.read.is_any() => alphabet.iter().copied().map(SymbolSet::one).collect(),
        Some(_) => rule
            .read
            .listed()
            .filter(|symbol| alphabet.binary_search(symbol).is_ok())
            .map(SymbolSet::one)
            .collect(),
    }
}

/// For each state, the sorted list of variables whose value may be written on the tape before a
/// rule stores a new one. Returns `None` if the program has too many variables and rules to
/// analyse.
fn live_variables(program: &Program) -> Option<Vec<Vec<VariableId>>> {
    let count = program.variables().len();
    (count.checked_mul(program.rules.len())? <= limits::TABLE_ENTRIES).then_some(())?;
    let mut entering = vec![Vec::new(); program.states.len()];
    for rule in &program.rules {
        entering[rule.next.or(rule.state)?].push(rule);
    }
    let mut live = vec![Vec::new(); program.states.len()];
    for id in 0..count {
        let mut pending: Vec<_> =
            program.rules.iter().filter(|rule| rule.write == Write::Variable(id)).collect();
        while let Some(rule) = pending.pop() {
            let state = rule.state?;
            if rule.stores != Some(id) && live[state].last() != Some(&id) {
                live[state].push(id);
                pending.extend(&entering[state]);
            }
        }
    }
    Some(live)
}

/// Makes the copy of `state` for these values of its variables, with a name such as `q1_a`.
fn named_after(program: &Program, state: StateId, values: &[Symbol]) -> State {
    const LONGEST_NAME: usize = 200;
    let State { ref name, span, halts, accepts, .. } = program.states[state];
    let mut name: String = name.chars().take(LONGEST_NAME).collect();
    for &value in values {
        name.push('_');
        name += &if value == program.blank { "blank".into() } else { program.symbol_text(value) };
    }
    State { halts, accepts, ..State::new(&name, span) }
}
