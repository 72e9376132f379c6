//! The model that every language lowers to.

mod flat;
mod script;
mod symbol;

pub use flat::{Flat, FlatState, Transition};
pub use script::{Command, Instruction, Run, Side};
pub use symbol::{Coverage, Symbol, SymbolSet};

use std::borrow::Cow;

use crate::{
    diagnostic::quote,
    source::{Source, Span},
};

/// An index into [`Program::states`].
pub type StateId = usize;

#[derive(Debug, Default)]
pub struct Program {
    pub source: Source,
    pub states: Vec<State>,
    /// In order of precedence: the first rule that matches fires.
    pub rules: Vec<Rule>,
    pub start: StateId,
    pub blank: Symbol,
    /// Set where symbols are words; otherwise a symbol is a character.
    pub symbol_names: Option<Vec<String>>,
    /// The tape when no input is given.
    pub tape: InitialTape,
    /// Written from the head rightwards after the halt; the first that matches counts.
    pub halt_texts: Vec<HaltText>,
    /// A script drives the machine, on a tape with two ends and no blank.
    pub script: Option<Vec<Instruction>>,
}

#[derive(Debug)]
pub struct State {
    pub name: String,
    /// Its definition, or else its first mention.
    pub span: Span,
    pub halts: bool,
    /// How many of the script's runs come before its definition; `usize::MAX` if it has none.
    pub runs_before: usize,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` stands for every state, after that state's own rules.
    pub state: Option<StateId>,
    pub read: SymbolSet,
    pub write: Write,
    pub movement: Move,
    /// `None` leaves the state as it is.
    pub next: Option<StateId>,
    pub span: Span,
    /// The source asks for a breakpoint after this rule.
    pub pauses: bool,
}

impl Rule {
    pub fn new(
        state: StateId,
        read: SymbolSet,
        write: Write,
        movement: Move,
        next: StateId,
        span: Span,
    ) -> Self {
        Self { state: Some(state), read, write, movement, next: Some(next), span, pauses: false }
    }

    /// What the cell holds after this rule read `read`, the stack and clipboard aside.
    pub fn written(&self, read: Symbol) -> Symbol {
        match &self.write {
            Write::Symbol(symbol) => *symbol,
            Write::Keep | Write::Operation(_) => read,
            Write::Translate(members) => members.member(self.read.position(read)),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Write {
    Symbol(Symbol),
    Keep,
    /// The member at the position that the read symbol has in the read set.
    Translate(SymbolSet),
    Operation(Operation),
}

/// Work on the clipboard or the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Cut,
    Copy,
    Paste,
    Push,
    Pop,
    Duplicate,
    Peek,
    Swap,
    SwapPop,
    Rotate,
    RotatePop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Cells to the right; negative is left, and zero stays.
    By(i64),
    Up,
    Down,
    /// Quarter turns clockwise from the last move, then one cell on.
    Turn(u8),
}

impl Move {
    pub const LEFT: Self = Self::By(-1);
    pub const STAY: Self = Self::By(0);
    pub const RIGHT: Self = Self::By(1);

    pub fn leaves_the_row(self) -> bool {
        matches!(self, Self::Up | Self::Down | Self::Turn(1 | 3))
    }
}

#[derive(Debug)]
pub struct HaltText {
    /// `None` stands for every state.
    pub state: Option<StateId>,
    pub text: Vec<Symbol>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct InitialTape {
    pub rows: Vec<Vec<Symbol>>,
    /// The head's column in the first row.
    pub head: usize,
}

impl InitialTape {
    pub fn row(cells: Vec<Symbol>) -> Self {
        Self { rows: vec![cells], head: 0 }
    }

    pub fn first_row(&self) -> &[Symbol] {
        self.rows.first().map_or(&[], Vec::as_slice)
    }
}

impl Program {
    /// The symbol as the output shows it.
    pub fn symbol_text(&self, symbol: Symbol) -> Cow<'_, str> {
        match &self.symbol_names {
            Some(names) => names.get(symbol.0 as usize).map_or("", String::as_str).into(),
            None if symbol == self.blank && symbol.0 == 0 => " ".into(),
            None => symbol.to_char().map(String::from).unwrap_or_default().into(),
        }
    }

    /// The symbol as a message names it.
    pub fn quote_symbol(&self, symbol: Symbol) -> String {
        match &*self.symbol_text(symbol) {
            " " if symbol == self.blank => "a blank".into(),
            " " => "a space".into(),
            text => quote(text),
        }
    }

    /// What stands between two symbols in the output.
    pub fn separator(&self) -> &'static str {
        if self.symbol_names.is_some() { "," } else { "" }
    }

    pub fn instructions(&self) -> &[Instruction] {
        self.script.as_deref().unwrap_or_default()
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.instructions().iter().filter_map(|instruction| match &instruction.command {
            Command::Run(run) => Some(run),
            _ => None,
        })
    }

    /// The indices of each state's own rules, and of the rules for every state.
    pub fn rules_by_state(&self) -> (Vec<Vec<usize>>, Vec<usize>) {
        let mut own = vec![Vec::new(); self.states.len()];
        let mut shared = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            rule.state.map_or(&mut shared, |state| &mut own[state]).push(index);
        }
        (own, shared)
    }
}
