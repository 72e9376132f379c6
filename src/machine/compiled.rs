//! Translates a program and its input into the form that the stepper runs.

use std::sync::Arc;

use super::{alphabet::Alphabet, cell::Cell, matcher::Matcher, table::Table};
use crate::{
    diagnostic::Diagnostic,
    limits,
    program::{InitialTape, Program, Symbol},
    source::Span,
};

/// A program with one input, ready to run. It never changes, so copies of a stepper share it.
#[derive(Debug)]
pub struct Compiled {
    pub program: Arc<Program>,
    pub alphabet: Alphabet,
    /// The dense transition table. It is empty if the machine uses `matcher` instead.
    pub table: Table,
    matcher: Option<Matcher>,
    /// The first tape's starting cells, row by row.
    pub(super) rows: Vec<Vec<Cell>>,
    pub(super) head: usize,
    pub(super) other_tapes: Vec<Vec<Cell>>,
}

impl Compiled {
    /// Compiles `program` for the input `tape`. The table covers every symbol that this run can
    /// meet, and also the symbols in `also`.
    pub fn new(
        program: &Arc<Program>,
        tape: &InitialTape,
        also: &[Symbol],
    ) -> Result<Self, Diagnostic> {
        let refuse = |message: String, hint| {
            Diagnostic::error(&program.source, Span::default(), &message, hint)
        };
        let alphabet = Alphabet::in_use(program, tape, also).ok_or_else(|| {
            refuse(
                format!(
                    "the machine uses too many symbols; the limit is {}",
                    limits::SYMBOLS >> u8::from(program.is_one_way())
                ),
                "use fewer different characters, or narrower ranges in what is written",
            )
        })?;
        let (states, symbols) = (program.states.len(), alphabet.symbols().len());
        let most = limits::TABLE_ENTRIES >> u8::from(program.is_one_way());
        if states.saturating_mul(symbols) > most {
            return Err(refuse(
                format!("{states} states times {symbols} symbols is past the limit of {most}"),
                "use fewer states or fewer symbols",
            ));
        }
        let mut other_tapes = Vec::new();
        let (table, matcher) = if Matcher::is_needed_by(program) {
            let matcher = Matcher::new(program, &alphabet).ok_or_else(|| {
                refuse(
                    format!("the table would pass the limit of {} entries", limits::TABLE_ENTRIES),
                    "use fewer states, rules, tapes or symbols",
                )
            })?;
            other_tapes
                .extend((1..program.tape_count()).map(|other| alphabet.cells(tape.cells(other))));
            (Table::EMPTY, Some(matcher))
        } else {
            (Table::new(program, &alphabet), None)
        };
        Ok(Self {
            program: program.clone(),
            table,
            matcher,
            other_tapes,
            rows: tape.rows.iter().map(|row| alphabet.cells(row)).collect(),
            head: tape.head,
            alphabet,
        })
    }

    /// Returns the matcher, which only a machine with several tapes, variables or nondeterminism
    /// has.
    #[inline(always)]
    pub fn matcher(&self) -> Option<&Matcher> {
        self.matcher.as_ref()
    }

    /// How many cells the tapes start with.
    pub fn input_cells(&self) -> usize {
        self.rows.iter().chain(&self.other_tapes).map(Vec::len).sum()
    }

    pub fn first_row(&self) -> Vec<Cell> {
        self.rows.first().cloned().unwrap_or_default()
    }
}
