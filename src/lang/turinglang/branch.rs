//! A branch, such as `01Rnext`.

use crate::{lang::syntax::Word, program::Move};

pub struct Branch<'s> {
    pub whole: Word<'s>,
    pub read: Word<'s>,
    pub write: Word<'s>,
    pub movement: Word<'s>,
    pub next: Word<'s>,
}

impl<'s> Branch<'s> {
    pub fn split(whole: Word<'s>) -> Option<Self> {
        let (read, rest) = whole.split_first()?;
        let (write, rest) = rest.split_first()?;
        let (movement, next) = rest.split_first()?;
        (!next.text.is_empty() && direction(movement.text).is_some()).then_some(Self {
            whole,
            read,
            write,
            movement,
            next,
        })
    }
}

pub fn direction(letter: &str) -> Option<Move> {
    match letter {
        "L" => Some(Move::LEFT),
        "R" => Some(Move::RIGHT),
        "X" => Some(Move::STAY),
        _ => None,
    }
}

pub const BRANCH_SHAPE: &str = "write the symbol to read, the symbol to write, the move (L, R or X) and the next state, run together as in `01Rnext`";
