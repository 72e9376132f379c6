//! A rule: what it reads, writes and moves, and where it leads.

use super::{
    state::StateId,
    symbol::{Symbol, SymbolSet},
};
use crate::source::Span;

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
