//! A rule: what it reads, writes and moves, and where it leads.

use super::{
    state::StateId,
    symbol::{Symbol, SymbolSet},
};
use crate::source::Span;

/// An index into the program's variables.
pub type VariableId = usize;

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` stands for every state, after that state's own rules.
    pub state: Option<StateId>,
    /// `read`, `write` and `movement` are for the first tape.
    pub read: SymbolSet,
    pub write: Write,
    pub movement: Move,
    /// One for each further tape. The rule matches if it matches on every tape.
    pub other_tapes: Vec<TapeRule>,
    /// Where the first rule that matches has a rank, every match of that rank starts a branch.
    /// Ranks never fall along a state's own rules and then the rules for every state.
    pub rank: Option<u32>,
    /// The variable that takes the symbol read, before the write. Only with one tape.
    pub stores: Option<VariableId>,
    /// `None` leaves the state as it is.
    pub next: Option<StateId>,
    pub span: Span,
    /// The source asks for a breakpoint after this rule.
    pub pauses: bool,
}

/// What a rule does on one of several tapes. It reads one symbol or any, writes a symbol or keeps
/// it, and moves a cell at most; so does the rest of such a rule, on the first tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TapeRule {
    pub read: SymbolSet,
    pub write: Write,
    pub movement: Move,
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
        Self {
            state: Some(state),
            read,
            write,
            movement,
            other_tapes: Vec::new(),
            rank: None,
            stores: None,
            next: Some(next),
            span,
            pauses: false,
        }
    }

    /// A rule with a part for each tape. `None` if there is no part.
    pub fn on_tapes(
        state: StateId,
        tapes: Vec<TapeRule>,
        next: StateId,
        span: Span,
    ) -> Option<Self> {
        let mut tapes = tapes.into_iter();
        let TapeRule { read, write, movement } = tapes.next()?;
        Some(Self {
            other_tapes: tapes.collect(),
            ..Self::new(state, read, write, movement, next, span)
        })
    }

    /// What it reads, writes and moves on each tape, from the first.
    pub fn tapes(&self) -> impl Iterator<Item = (&SymbolSet, &Write, Move)> {
        std::iter::once((&self.read, &self.write, self.movement))
            .chain(self.other_tapes.iter().map(|tape| (&tape.read, &tape.write, tape.movement)))
    }

    /// Whether it matches these symbols, one for each tape.
    pub fn matches(&self, symbols: &[Symbol]) -> bool {
        self.tapes().zip(symbols).all(|((read, ..), &symbol)| read.contains(symbol))
    }

    /// Whether both start a branch where both match.
    pub fn ties_with(&self, other: &Self) -> bool {
        self.rank.is_some() && self.rank == other.rank
    }

    /// What the first tape's cell holds after this rule read `read`; the stack, the clipboard and
    /// variables aside.
    pub fn written(&self, read: Symbol) -> Symbol {
        match &self.write {
            Write::Symbol(symbol) => *symbol,
            Write::Keep | Write::Operation(_) | Write::Variable(_) => read,
            Write::Translate(members) => members.member(self.read.position(read)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Write {
    Symbol(Symbol),
    Keep,
    /// The member at the position that the read symbol has in the read set.
    Translate(SymbolSet),
    Operation(Operation),
    /// The symbol that the variable holds.
    Variable(VariableId),
}

/// Work on the clipboard or the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
