//! A transition rule: what it reads and writes, how it moves, and which state it leads to.

use super::{
    state::StateId,
    symbol::{Symbol, SymbolSet},
};
use crate::source::Span;

/// An index into the program's variables.
pub type VariableId = usize;

#[derive(Clone, Debug)]
pub struct Rule {
    /// The state in which the rule applies. `None` means every state, with lower precedence than a
    /// state's own rules.
    pub state: Option<StateId>,
    /// The symbols that the rule matches on the first tape. `write` and `movement` also refer to
    /// the first tape.
    pub read: SymbolSet,
    pub write: Write,
    pub movement: Move,
    /// What the rule does on each tape after the first. The rule matches only if it matches on
    /// every tape.
    pub other_tapes: Vec<TapeRule>,
    /// The rule's rank in a nondeterministic machine. If the first matching rule has a rank, every
    /// matching rule of that rank starts a branch. Ranks must not decrease in order of precedence,
    /// in which a state's own rules come before the rules for every state.
    pub rank: Option<u32>,
    /// The variable in which the rule stores the symbol that it read, before it writes. Only
    /// one-tape machines have variables.
    pub stores: Option<VariableId>,
    /// The state that the rule leads to, or `None` to stay in the same state.
    pub next: Option<StateId>,
    pub span: Span,
    /// Whether the source text asks for a breakpoint after this rule.
    pub pauses: bool,
}

/// What a rule does on one of several tapes. On every tape, including the first, such a rule reads
/// one symbol or any symbol, writes a symbol or keeps it, and moves at most one cell.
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

    /// Builds a rule from one part for each tape. Returns `None` if `tapes` is empty.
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

    /// Returns what the rule reads, what it writes and how it moves on each tape, starting with the
    /// first.
    pub fn tapes(&self) -> impl Iterator<Item = (&SymbolSet, &Write, Move)> {
        std::iter::once((&self.read, &self.write, self.movement))
            .chain(self.other_tapes.iter().map(|tape| (&tape.read, &tape.write, tape.movement)))
    }

    /// Whether the rule matches `symbols`, which has one symbol for each tape.
    pub fn matches(&self, symbols: &[Symbol]) -> bool {
        self.tapes().zip(symbols).all(|((read, ..), &symbol)| read.contains(symbol))
    }

    /// Whether the two rules have the same rank, so that each starts a branch when both match.
    pub fn ties_with(&self, other: &Self) -> bool {
        self.rank.is_some() && self.rank == other.rank
    }

    /// Returns the symbol that the rule writes over `read` on the first tape. If that depends on
    /// the stack, the clipboard or a variable, this returns `read`.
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
    /// Writes the member of this set that has the same position as the symbol read has in the
    /// rule's read set.
    Translate(SymbolSet),
    Operation(Operation),
    /// Writes the symbol that this variable holds.
    Variable(VariableId),
}

/// An operation on the clipboard or the stack, which a rule carries out instead of writing a
/// symbol.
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
    /// Moves this many cells to the right. A negative number moves left, and zero stays.
    By(i64),
    Up,
    Down,
    /// Turns this many quarter turns clockwise from the direction of the last move, and then moves
    /// in the new direction.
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
