//! From a program and its input to a bare table, with classes and wildcards expanded.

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

/// Which symbols the table covers, besides those on the tape and those written. Each covers all
/// that the next does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breadth {
    /// Those that rules read, alone or in short ranges.
    Classes,
    /// Those that rules read alone.
    Literals,
    /// No others.
    Input,
}

const LARGEST_EXPANDED_RANGE: u32 = 256;

/// `from` is the language of `program`. The table has what the start and `strays` lead to.
pub fn flatten(
    program: &Arc<Program>,
    tape: &InitialTape,
    from: &Target,
    breadth: Breadth,
    strays: &[StateId],
    report: &mut Conversion,
) -> Result<Flat, Refusal> {
    let read = symbols_read(program, breadth);
    if !program.variables().is_empty() {
        let symbols = read.iter().chain(tape.first_row()).copied();
        let (plain, kept) = variables::remove(program, symbols, strays)?;
        report.note_lost_states(program, &kept);
        report.notes.push(
            "variables become states: one named like `q1_a` is `q1` while a variable holds `a`"
                .into(),
        );
        let strays: Vec<_> = (1..=strays.len()).collect();
        return flatten(&Arc::new(plain), tape, from, breadth, &strays, report);
    }
    let compiled = Compiled::new(program, tape, &read).map_err(|error| {
        Refusal::size(Span::default(), error.message, &error.hint.unwrap_or_default())
    })?;
    let compiled = Arc::new(compiled);
    let mut origin = Origin {
        start: program.start,
        blank: program.blank,
        cells: compiled.alphabet.cells(tape.first_row()),
        head: tape.head,
    };
    if program.script.is_some() {
        origin = script_origin(&compiled, report)?;
    }
    let mut flattener = Flattener::new(&compiled, origin.blank);
    let mut flat = flattener.table(&origin, strays, from.bare_name)?;
    let place = |symbol| flattener.places[usize::from(compiled.alphabet.cell(symbol))];
    halt_texts::write_by_rules(&mut flat, program, &flattener.kept, place, report)?;
    note_what_is_left_out(&compiled, &flattener.kept, &flat, report);
    Ok(flat)
}

/// How many symbols the table covers; `usize::MAX` past the limit.
pub fn symbol_count(program: &Program, tape: &InitialTape, breadth: Breadth) -> usize {
    Alphabet::in_use(program, tape, &symbols_read(program, breadth))
        .map_or(usize::MAX, |alphabet| alphabet.width())
}

fn symbols_read(program: &Program, breadth: Breadth) -> Vec<Symbol> {
    let longest = match breadth {
        Breadth::Classes => LARGEST_EXPANDED_RANGE,
        Breadth::Literals => 1,
        Breadth::Input => return Vec::new(),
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

/// Where the run begins.
struct Origin {
    start: StateId,
    blank: Symbol,
    cells: Vec<Cell>,
    head: usize,
}

/// Carries out the commands before a script's one run.
fn script_origin(compiled: &Arc<Compiled>, report: &mut Conversion) -> Result<Origin, Refusal> {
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
        "the tape becomes endless, with {beyond}; where the original fails, this goes on or halts"
    ));
    report.notes.push("the output is the tape as the run leaves it: `READ`, and any command after `RUN`, is left out".into());
    let line = stepper.configuration().tape().line().map(|line| line.near());
    let (cells, head) =
        line.map(|line| (line.cells.clone(), line.head as usize)).unwrap_or_default();
    Ok(Origin {
        start: stepper.configuration().state(),
        blank: filler.unwrap_or(program.blank),
        cells,
        head,
    })
}

struct Flattener<'a> {
    compiled: &'a Compiled,
    /// The table's symbols: the blank, then the rest in order.
    symbols: Vec<Symbol>,
    /// By cell, its place in `symbols`.
    places: Vec<usize>,
    /// The states that the start and the strays lead to, in the table's order.
    kept: Vec<StateId>,
}

impl<'a> Flattener<'a> {
    fn new(compiled: &'a Compiled, blank: Symbol) -> Self {
        let mut symbols = compiled.alphabet.symbols().to_vec();
        symbols.sort_unstable();
        symbols.retain(|&symbol| symbol != blank && symbol != Symbol::NONE);
        symbols.insert(0, blank);
        let mut places = vec![0; compiled.alphabet.symbols().len()];
        for (place, &symbol) in symbols.iter().enumerate() {
            places[usize::from(compiled.alphabet.cell(symbol))] = place;
        }
        Self { compiled, symbols, places, kept: Vec::new() }
    }

    /// The start, then the others in the order of the text, with those that have no rule last. The
    /// states of one use of a block, such as `copy.q1` and `copy.q2`, stay together.
    fn reachable(&self, start: StateId, strays: &[StateId]) -> Vec<StateId> {
        let (program, table) = (&self.compiled.program, &self.compiled.table);
        let (mut pending, mut reached) =
            ([&[start], strays].concat(), vec![false; program.states.len()]);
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
            let is_idle = table.row(id).iter().all(|action| action.rule().is_none());
            let place = if is_idle { (usize::MAX, 0) } else { (block, state.span.start) };
            by_place.push((id != start, place, id));
        }
        by_place.into_sorted_vec().into_iter().map(|(.., id)| id).collect()
    }

    fn table(
        &mut self,
        origin: &Origin,
        strays: &[StateId],
        bare_name: fn(&str) -> &str,
    ) -> Result<Flat, Refusal> {
        let program = &self.compiled.program;
        self.kept = self.reachable(origin.start, strays);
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
            if row.iter().all(Option::is_none) && state != origin.start {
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
            origin.cells.iter().map(|&cell| self.places[usize::from(cell)]).collect();
        let unused = tape.iter().take(origin.head).take_while(|&&symbol| symbol == 0).count();
        tape.drain(..unused);
        tape.truncate(tape.iter().rposition(|&symbol| symbol != 0).map_or(0, |last| last + 1));
        let head = if tape.is_empty() { 0 } else { origin.head - unused };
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
        let write = self.places[usize::from(action.write)];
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
    // tau's `_` stands only for the symbols that the program declares.
    let is_open = program.symbol_names.as_ref().is_none_or(|names| names.len() > alphabet.len());
    if is_open
        && program
            .rules
            .iter()
            .any(|rule| rule.read.negated || !rule.read.ranges.iter().all(is_covered))
    {
        report.note_known_symbols(flat);
    }
    report.note_lost_states(program, kept);
}
