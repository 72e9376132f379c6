//! Expands a program with several tapes into lists of rules that each read exactly one symbol on
//! every tape.

use rustc_hash::FxHashSet;

use super::{
    flatten::SymbolScope,
    refusal::{Refusal, too_large},
    report::Conversion,
};
use crate::{
    limits,
    program::{
        Flat, FlatState, InitialTape, ListedRule, Move, Program, Rule, StateId, Symbol, TapeStep,
        Write, reachable,
    },
};

pub fn flatten(
    program: &Program,
    input: &InitialTape,
    scope: SymbolScope,
    unreachable: &[StateId],
    report: &mut Conversion,
) -> Result<Flat, Refusal> {
    let alphabets = alphabets(program, input, scope);
    // A table has the blank at index 0. The blank of JFLAP and tms already sorts first.
    let symbols = all_symbols(program, &alphabets);
    let index_of = |symbol| symbols.partition_point(|&other| other < symbol);

    let (rules_of, _) = program.rules_by_state();
    let reached = reachable(&program.rules, &rules_of, [&[program.start], unreachable].concat());
    let others = (0..rules_of.len()).filter(|&state| reached[state] && state != program.start);
    let kept: Vec<_> = [program.start].into_iter().chain(others).collect();
    let mut numbers = vec![0; rules_of.len()];
    kept.iter().enumerate().for_each(|(number, &state)| numbers[state] = number);

    let mut room = limits::CONVERTED_ENTRIES / program.tape_count();
    let mut states = Vec::new();
    for &id in &kept {
        let (mut list, mut taken) = (Vec::new(), FxHashSet::default());
        for rule in rules_of[id].iter().map(|&index| &program.rules[index]) {
            let matches = matches_of(rule, &alphabets, room).ok_or_else(|| too_large(rule.span))?;
            room -= matches.len();
            let next = numbers[rule.next.unwrap_or(id)];
            let fresh = matches.into_iter().filter(|read| taken.insert(read.clone()));
            list.extend(fresh.map(|read| ListedRule { tapes: steps(rule, &read, index_of), next }));
        }
        let state = &program.states[id];
        let (name, accepts, span) = (state.name.clone(), state.accepts, state.span);
        states.push(FlatState { name, row: Vec::new(), list, accepts, is_helper: false, span });
    }

    let cells = |tape| input.cells(tape).iter().map(|&symbol| index_of(symbol)).collect();
    let flat = Flat {
        symbols: symbols.iter().map(|&symbol| program.symbol_text(symbol).into()).collect(),
        states,
        tape: cells(0),
        head: 0,
        other_tapes: (1..program.tape_count()).map(cells).collect(),
    };
    if program.rules.iter().flat_map(Rule::tapes).any(|(read, ..)| read.is_any()) {
        report.notes.push("a wildcard becomes a rule for each symbol in use on its tape; to cover more symbols, convert it with an input that contains them".into());
    }
    report.note_lost_states(program, &kept);
    Ok(flat)
}

/// How many symbols a wildcard expands to with this scope, summed over the tapes.
pub fn symbol_count(program: &Program, input: &InitialTape, scope: SymbolScope) -> usize {
    alphabets(program, input, scope).iter().map(Vec::len).sum()
}

/// The symbols in `alphabets` and all symbols that rules read, sorted and without repeats.
fn all_symbols(program: &Program, alphabets: &[Vec<Symbol>]) -> Vec<Symbol> {
    let read = program.rules.iter().flat_map(Rule::tapes).flat_map(|(read, ..)| read.only());
    Symbol::distinct(alphabets.iter().flatten().copied().chain(read).collect())
}

/// For each tape, the symbols that a wildcard on that tape expands to.
fn alphabets(program: &Program, input: &InitialTape, scope: SymbolScope) -> Vec<Vec<Symbol>> {
    let starting = |tape| input.cells(tape).iter().copied().chain([program.blank]).collect();
    let mut alphabets: Vec<Vec<_>> = (0..program.tape_count()).map(starting).collect();
    for rule in &program.rules {
        for ((read, write, _), alphabet) in rule.tapes().zip(&mut alphabets) {
            alphabet.extend(read.only().filter(|_| scope != SymbolScope::Input));
            if let Write::Symbol(symbol) = write {
                alphabet.push(*symbol);
            }
        }
    }
    if scope == SymbolScope::Classes {
        // The first tape gets every symbol that the machine names, since another input may have any
        // of them.
        alphabets[0] = all_symbols(program, &alphabets);
    }
    alphabets.into_iter().map(Symbol::distinct).collect()
}

/// Lists each combination of symbols under the heads that `rule` matches. Returns `None` if there
/// are more than `most`.
fn matches_of(rule: &Rule, alphabets: &[Vec<Symbol>], most: usize) -> Option<Vec<Vec<Symbol>>> {
    let mut matches = vec![Vec::new()];
    for ((read, ..), alphabet) in rule.tapes().zip(alphabets) {
        let only = read.only();
        let options = if only.is_some() { only.as_slice() } else { alphabet };
        (matches.len().checked_mul(options.len())? <= most).then_some(())?;
        matches = matches
            .iter()
            .flat_map(|before| options.iter().map(|&symbol| [before, &[symbol][..]].concat()))
            .collect();
    }
    Some(matches)
}

fn steps(rule: &Rule, read: &[Symbol], index_of: impl Fn(Symbol) -> usize) -> Vec<TapeStep> {
    let step = |((_, write, movement), &read): ((_, &Write, Move), &Symbol)| {
        let written = if let Write::Symbol(symbol) = *write { symbol } else { read };
        let shift = if let Move::By(shift) = movement { shift } else { 0 };
        TapeStep { symbols: Some([read, written].map(&index_of)), shift }
    };
    rule.tapes().zip(read).map(step).collect()
}
