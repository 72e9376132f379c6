//! The symbols that can appear in one run, numbered densely.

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
    /// What the tape starts with and all that can be written; what is only read does not count.
    /// `None` if that is more than the limit.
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
        // What a translation writes may be translated in turn.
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

    /// In the order of their cells.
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

    /// How many different cells there are: the symbols, then any twins that mark the edge.
    pub fn width(&self) -> usize {
        self.symbols.len() << u8::from(self.is_one_way)
    }

    pub fn symbol(&self, cell: Cell) -> Symbol {
        self.symbols[usize::from(self.edge().unmark(cell))]
    }

    /// A symbol that is not in use is on no tape, and maps to the blank.
    pub fn cell(&self, symbol: Symbol) -> Cell {
        self.cells.get(&symbol).copied().unwrap_or(BLANK)
    }

    /// The cells of the symbols in use that lie in these inclusive ranges, which should be short.
    pub fn cells_within(&self, ranges: &[(Symbol, Symbol)]) -> impl Iterator<Item = Cell> {
        let codes = ranges.iter().flat_map(|(first, last)| first.0..=last.0);
        codes.filter_map(|code| self.cells.get(&Symbol(code)).copied())
    }

    pub fn cells(&self, symbols: &[Symbol]) -> Vec<Cell> {
        symbols.iter().map(|&symbol| self.cell(symbol)).collect()
    }
}
