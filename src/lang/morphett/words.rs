//! The words that have a meaning of their own, and which of them make a rule.

use crate::program::Move;

pub const TAPE_MARK: &str = "$INITIAL_TAPE:";

pub fn is_halt(name: &str) -> bool {
    name.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

pub fn direction(text: &str) -> Option<Move> {
    match text {
        "l" | "L" => Some(Move::LEFT),
        "r" | "R" => Some(Move::RIGHT),
        "*" => Some(Move::STAY),
        _ => None,
    }
}

/// The index of the word that keeps a line from being a rule, and what is wrong with it.
pub fn flaw(words: &[&str]) -> Option<(usize, &'static str)> {
    let is_long = |index: usize| words.get(index).is_some_and(|word| word.chars().count() > 1);
    match words {
        _ if is_long(1) => Some((1, "is not one character")),
        _ if is_long(2) => Some((2, "is not one character")),
        [_, _, _, movement, ..] if direction(movement).is_none() => {
            Some((3, "is not a move (`l`, `r` or `*`)"))
        }
        [_, _, _, _, _] | [_, _, _, _, _, "!"] => None,
        [_, _, _, _, _, _, ..] => Some((words.len() - 1, "is more than a rule has")),
        _ => Some((words.len() - 1, "ends the line too early")),
    }
}
