//! Expands a one-tape program and its input into a plain transition table, in which a class or a
//! wildcard has become one rule for each symbol.

use std::sync::Arc;

use super::{
    halt_texts,
    refusal::{Refusal, too_large},
    report::Conversion,
    variables,
};
use crate::{
    lang::target::Target,
    limits,
    machine::{Alphabet, Cell, Compiled, Ending, Stepper},
    program::{Command, Flat, FlatState, InitialTape, Move, Program, StateId, Symbol, Transition},
    script::Script,
    source::Span,
};

/// Which symbols get a column in the table. The symbols on the tape and the symbols that rules
/// write always get one. Each variant includes the symbols of the variants below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolScope {
    /// The table also has the symbols that rules read, singly or in ranges of up to
    /// [`LARGEST_EXPANDED_RANGE`] symbols.
    Classes,
    /// The table also has the symbols that rules read singly, but not the symbols in ranges.
    Literals,
    /// The table has only the symbols on the tape and the symbols that rules write.
    Input,
}

const LARGEST_EXPANDED_RANGE: u32 = 256;

/// Builds the table of `program`, which is written in the language `from`. The table has the start
/// state, the states in `unreachable`, and every state that these lead to.
pub fn flatten(
    program: &Arc<Program>,
    tape: &InitialTape,
    from: &Target,
    scope: SymbolScope,
    unreachable: &[StateId],
    report: &mut Conversion,
) -> Result<Flat, Refusal> {
    let read = symbols_read(program, scope);
    if !program.variables().is_empty() {
        let symbols = read.iter().chain(tape.first_row()).copied();
        let (plain, kept) = variables::remove(program, symbols, unreachable)?;
        report.note_lost_states(program, &kept);
        report.notes.push(
            "variables become states: one named like `q1_a` is `q1` while a variable holds `a`"
                .into(),
        );
        let unreachable: Vec<_> = (1..=unreachable.len()).collect();
        return flatten(&Arc::new(plain), tape, from, scope, &unreachable, report);
    }
    let compiled = Compiled::new(program, tape, &read).map_err(|error| {
        Refusal::size(Span::default(), error.message, &error.hint.unwrap_or_default())
    })?;
    let compiled = Arc::new(compiled);
    let mut initial = InitialConfiguration {
        start: program.start,
        blank: program.blank,
        cells: compiled.alphabet.cells(tape.first_row()),
        head: tape.head,
    };
    if program.script.is_some() {
        initial = configuration_before_run(&compiled, report)?;
    }
    let mut flattener = Flattener::new(&compiled, initial.blank);
    let mut flat = flattener.table(&initial, unreachable, from.bare_name)?;
    let index_of = |symbol| flattener.symbol_indexes[usize::from(compiled.alphabet.cell(symbol))];
    halt_texts::write_by_rules(&mut flat, program, &flattener.kept, index_of, report)?;
    note_what_is_left_out(&compiled, &flattener.kept, &flat, report);
    Ok(flat)
}

/// How many symbols the table would have with this scope, or `usize::MAX` if the alphabet would
/// exceed its size limit.
pub fn symbol_count(program: &Program, tape: &InitialTape, scope: SymbolScope) -> usize {
    Alphabet::in_use(program, tape, &symbols_read(program, scope))
        .map_or(usize::MAX, |alphabet| alphabet.width())
}

fn symbols_read(program: &Program, scope: SymbolScope) -> Vec<Symbol> {
    let longest = match scope {
        SymbolScope::Classes => LARGEST_EXPANDED_RANGE,
        SymbolScope::Literals => 1,
        SymbolScope::Input => return Vec::new(),
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let declared = 0..program.symbol_names.as_ref().map_or(0, Vec::len) as u32;
    let ranges = program
        .rules
        .iter()
        .flat_map(|rule| &rule.read.ranges)
        .filter(|(first, last)| last.0 - first.0 < longest);
    declared
        .chain(ranges.flat_map(|(first, last)| first.0..=last.0))
        .map(Symbol)
        .filter(|&symbol| seen.insert(symbol))
        .collect()
}

/// The state, the tape and the head's position with which the run begins.
struct InitialConfiguration {
    start: StateId,
    blank: Symbol,
    cells: Vec<Cell>,
    head: usize,
}

/// Runs the commands that come before a TuringLang script's only `RUN`, to find the configuration
/// in which that run begins.
fn configuration_before_run(
    compiled: &Arc<Compiled>,
    report: &mut Conversion,
) -> Result<InitialConfiguration, Refusal> {
    let program = &compiled.program;
    let mut stepper = Stepper::new(compiled.clone());
    Script::start(&mut stepper);
    if let Some(Ending::Error(error)) = stepper.ending() {
        return Err(Refusal::Final((**error).clone()));
    }
    let filler = program.instructions().iter().rev().find_map(|line| match line.command {
        Command::Trim(symbol) | Command::Extend(_, symbol, _) => {
            Some(symbol).filter(|symbol| compiled.alphabet.symbols().contains(symbol))
        }
        _ => None,
    });
    let beyond = filler
        .map_or("blanks".into(), |symbol| format!("{} as its blank", program.quote_symbol(symbol)));
    report.notes.push(format!(
        "the tape becomes endless, with {beyond}; where the original stops with an error, the converted machine goes on or halts"
    ));
    report.notes.push("the output is the tape as the run leaves it: `READ`, and any command after `RUN`, is left out".into());
    let line = stepper.configuration().tape().line().map(|line| line.near());
    let (cells, head) =
        line.map(|line| (line.cells.clone(), line.head as usize)).unwrap_or_default();
    Ok(InitialConfiguration {
        start: stepper.configuration().state(),
        blank: filler.unwrap_or(program.blank),
        cells,
        head,
    })
}

struct Flattener<'a> {
    compiled: &'a Compiled,
    /// The table's symbols. The blank comes first, and the others are sorted.
    symbols: Vec<Symbol>,
    /// The index in `symbols` of each cell value of the compiled alphabet.
    symbol_indexes: Vec<usize>,
    /// The program's states that the table keeps, in the order of the table's rows.
    kept: Vec<StateId>,
}

impl<'a> Flattener<'a> {
    fn new(compiled: &'a Compiled, blank: Symbol) -> Self {
        let mut symbols = compiled.alphabet.symbols().to_vec();
        symbols.sort_unstable();
        symbols.retain(|&symbol| symbol != blank && symbol != Symbol::NONE);
        symbols.insert(0, blank);
        let mut symbol_indexes = vec![0; compiled.alphabet.symbols().len()];
        for (place, &symbol) in symbols.iter().enumerate() {
            symbol_indexes[usize::from(compiled.alphabet.cell(symbol))] = place;
        }
        Self { compiled, symbols, symbol_indexes, kept: Vec::new() }
    }

    /// The states that can be reached from `start` or from a state in `unreachable`, in the order
    /// in which they are printed.
    ///
    /// `start` comes first, and states without rules come last. The others keep their order in the
    /// source, except that the states of one copy of a JFLAP block, such as `copy.q1` and
    /// `copy.q2`, stay together.
    fn reachable(&self, start: StateId, unreachable: &[StateId]) -> Vec<StateId> {
        let (program, table) = (&self.compiled.program, &self.compiled.table);
        let (mut pending, mut reached) =
            ([&[start], unreachable].concat(), vec![false; program.states.len()]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state], true) {
                pending.extend(
                    table
                        .row(state)
                        .iter()
                        .filter(|action| action.rule().is_some())
                        .map(|action| action.next as usize),
                );
            }
        }
        let mut by_place = std::collections::BinaryHeap::new();
        let mut blocks = rustc_hash::FxHashMap::default();
        for id in (0..reached.len()).filter(|&id| reached[id]) {
            let state = &program.states[id];
            let block = state
                .name
                .rsplit_once('.')
                .map_or(0, |(path, _)| *blocks.entry(path).or_insert(id + 1));
            let has_no_rule = table.row(id).iter().all(|action| action.rule().is_none());
            let place = if has_no_rule { (usize::MAX, 0) } else { (block, state.span.start) };
            by_place.push((id != start, place, id));
        }
        by_place.into_sorted_vec().into_iter().map(|(.., id)| id).collect()
    }

    fn table(
        &mut self,
        initial: &InitialConfiguration,
        unreachable: &[StateId],
        bare_name: fn(&str) -> &str,
    ) -> Result<Flat, Refusal> {
        let program = &self.compiled.program;
        self.kept = self.reachable(initial.start, unreachable);
        if self.kept.len() * self.symbols.len() > limits::CONVERTED_ENTRIES {
            return Err(too_large(Span::default()));
        }
        let mut numbers = vec![0; program.states.len()];
        for (number, &state) in self.kept.iter().enumerate() {
            numbers[state] = number;
        }
        let mut states = Vec::new();
        for &state in &self.kept {
            let mut row = self
                .symbols
                .iter()
                .map(|&symbol| self.transition(state, symbol, &numbers))
                .collect::<Vec<_>>();
            if row.iter().all(Option::is_none) && state != initial.start {
                row.clear();
            }
            let name = bare_name(&program.states[state].name).into();
            states.push(FlatState {
                name,
                row,
                list: Vec::new(),
                accepts: program.states[state].accepts,
                is_helper: false,
                span: program.states[state].span,
            });
        }
        let mut tape: Vec<_> =
            initial.cells.iter().map(|&cell| self.symbol_indexes[usize::from(cell)]).collect();
        let unused = tape.iter().take(initial.head).take_while(|&&symbol| symbol == 0).count();
        tape.drain(..unused);
        tape.truncate(tape.iter().rposition(|&symbol| symbol != 0).map_or(0, |last| last + 1));
        let head = if tape.is_empty() { 0 } else { initial.head - unused };
        tape.resize(tape.len().max(head), 0);
        let symbols = self
            .symbols
            .iter()
            .map(|&symbol| {
                if symbol == Symbol::NONE { " ".into() } else { program.symbol_text(symbol).into() }
            })
            .collect();
        Ok(Flat { symbols, states, tape, head, other_tapes: Vec::new() })
    }

    fn transition(&self, state: StateId, read: Symbol, numbers: &[usize]) -> Option<Transition> {
        let action = self.compiled.table.action(state, self.compiled.alphabet.cell(read));
        let rule = &self.compiled.program.rules[action.rule()?];
        let Move::By(shift) = rule.movement else { return None };
        let write = self.symbol_indexes[usize::from(action.write)];
        Some(Transition { write, shift, next: numbers[action.next as usize], span: rule.span })
    }
}

fn note_what_is_left_out(
    compiled: &Compiled,
    kept: &[StateId],
    flat: &Flat,
    report: &mut Conversion,
) {
    let program = &compiled.program;
    let mut alphabet = compiled.alphabet.symbols().to_vec();
    alphabet.sort_unstable();
    let is_covered = |&(first, last): &(Symbol, Symbol)| {
        let held = alphabet.partition_point(|&symbol| symbol <= last)
            - alphabet.partition_point(|&symbol| symbol < first);
        held as u32 == last.0 - first.0 + 1
    };
    // tau's wildcard matches only declared symbols, so a table that has them all is complete.
    let has_other_symbols =
        program.symbol_names.as_ref().is_none_or(|names| names.len() > alphabet.len());
    if has_other_symbols
        && program
            .rules
            .iter()
            .any(|rule| rule.read.negated || !rule.read.ranges.iter().all(is_covered))
    {
        report.note_known_symbols(flat);
    }
    report.note_lost_states(program, kept);
}
