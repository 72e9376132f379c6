//! The symbols that can appear in one run, numbered from 0 without gaps so that they can index a
//! table.

use rustc_hash::FxHashMap;

use super::{
    cell::{BLANK, Cell},
    edge::Edge,
};
use crate::{
    limits,
    program::{Command, InitialTape, Program, Symbol, Write},
};

#[derive(Debug, Default)]
pub struct Alphabet {
    symbols: Vec<Symbol>,
    cells: FxHashMap<Symbol, Cell>,
    is_one_way: bool,
}

impl Alphabet {
    /// Collects the symbols that the tapes start with, those that the program can write, and those
    /// in `also`. A symbol that is only ever read is left out. Returns `None` if there are more
    /// symbols than the limit allows.
    pub fn in_use(program: &Program, tape: &InitialTape, also: &[Symbol]) -> Option<Self> {
        let mut alphabet = Self { is_one_way: program.is_one_way(), ..Self::default() };
        alphabet.add(&[program.blank])?;
        alphabet.add(also)?;
        for row in &tape.rows {
            alphabet.add(row)?;
        }
        for halt_text in &program.halt_texts {
            alphabet.add(&halt_text.text)?;
        }
        for instruction in program.instructions() {
            match &instruction.command {
                Command::Tape(cells) => alphabet.add(cells)?,
                Command::Extend(_, symbol, _) => alphabet.add(&[*symbol])?,
                _ => {}
            }
        }
        let mut translations = Vec::new();
        for rule in &program.rules {
            match rule.write {
                Write::Symbol(symbol) => alphabet.add(&[symbol])?,
                Write::Translate(_) => translations.push(rule),
                Write::Keep | Write::Operation(_) | Write::Variable(_) => {}
            }
        }
        if program.tape_count() > 1 {
            alphabet.add_other_tapes(program, tape)?;
        }
        alphabet.add(program.variables())?;
        // A symbol that one rule's translation writes may be translated again, so this loop runs
        // until no new symbol appears.
        let mut next = 0;
        while let Some(&symbol) = alphabet.symbols.get(next) {
            for rule in translations.iter().filter(|rule| rule.read.contains(symbol)) {
                alphabet.add(&[rule.written(symbol)])?;
            }
            next += 1;
            if next.saturating_mul(translations.len()) > 16 * limits::TABLE_ENTRIES {
                return None;
            }
        }
        (alphabet.width() <= limits::SYMBOLS).then_some(alphabet)
    }

    fn add_other_tapes(&mut self, program: &Program, tape: &InitialTape) -> Option<()> {
        tape.other_tapes.iter().try_for_each(|cells| self.add(cells))?;
        for other in program.rules.iter().flat_map(|rule| &rule.other_tapes) {
            if let Write::Symbol(symbol) = other.write {
                self.add(&[symbol])?;
            }
        }
        Some(())
    }

    fn add(&mut self, symbols: &[Symbol]) -> Option<()> {
        for &symbol in symbols {
            if !self.cells.contains_key(&symbol) {
                if self.symbols.len() == limits::SYMBOLS {
                    return None;
                }
                self.cells.insert(symbol, self.symbols.len() as Cell);
                self.symbols.push(symbol);
            }
        }
        Some(())
    }

    /// Returns the symbols, each at the index of the [`Cell`] value that stands for it.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn edge(&self) -> Edge {
        if self.is_one_way {
            Edge::with_marked_from(self.symbols.len() as Cell)
        } else {
            Edge::NONE
        }
    }

    /// Returns how many different values a cell can hold. On a one-way tape that is twice the
    /// number of symbols, because each has a marked copy for the leftmost cell.
    pub fn width(&self) -> usize {
        self.symbols.len() << u8::from(self.is_one_way)
    }

    pub fn symbol(&self, cell: Cell) -> Symbol {
        self.symbols[usize::from(self.edge().unmark(cell))]
    }

    /// Returns the cell value for `symbol`. A symbol outside the alphabet can never be on a tape,
    /// and maps to the blank.
    pub fn cell(&self, symbol: Symbol) -> Cell {
        self.cells.get(&symbol).copied().unwrap_or(BLANK)
    }

    /// Returns the cell values of the alphabet's symbols that lie in these inclusive ranges. Every
    /// code in the ranges is looked up, so they should be short.
    pub fn cells_within(&self, ranges: &[(Symbol, Symbol)]) -> impl Iterator<Item = Cell> {
        let codes = ranges.iter().flat_map(|(first, last)| first.0..=last.0);
        codes.filter_map(|code| self.cells.get(&Symbol(code)).copied())
    }

    pub fn cells(&self, symbols: &[Symbol]) -> Vec<Cell> {
        symbols.iter().map(|&symbol| self.cell(symbol)).collect()
    }
}
